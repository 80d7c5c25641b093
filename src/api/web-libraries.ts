// The build replaces this module with a bundle of these libraries. Their own version ranges reach packages that declare
// Node.js 22, which Yarn 1 would pick and then refuse to install on 20. Import only their types anywhere else.
export { FastifyAdapter } from '@bull-board/fastify';
export { default as fastifyStatic } from '@fastify/static';
export { default as swaggerUi } from '@fastify/swagger-ui';
export { default as fastify, LogController } from 'fastify';
