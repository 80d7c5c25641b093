import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { DatabaseFault, isPassing, isForeseen } from '../db/database-fault.js';
import { type ErrorCode, PaybatchError } from '../domain/errors.js';

const statusByCode: Record<ErrorCode, number> = {
  NOT_FOUND: 404,
  NULL_ARGUMENT: 400,
  INVALID_ARGUMENT: 400,
  ILLEGAL_STATE: 409,
  ALREADY_EXISTS: 409,
  NO_ACCESS: 422,
  UNSUPPORTED: 422,
  PERMISSION_DENIED: 403,
  OPERATION_FAILED: 422,
};

const retryAfterSeconds: Record<number, number> = { 429: 60, 503: 2 };
const statusByProtocolError: Record<string, number> = {
  HPE_HEADER_OVERFLOW: 431,
  ERR_HTTP_REQUEST_TIMEOUT: 408,
};
const problemType = 'application/problem+json';
const lingerMillis = 2000;

function malformed(cause: string | undefined, status: number): PaybatchError {
  const message = `The request is not well formed (${cause}). Check its URL and headers.`;
  return new PaybatchError('INVALID_ARGUMENT', message, { status });
}

function explain(error: unknown, request: FastifyRequest): PaybatchError {
  if (isPassing(error)) {
    request.log.warn({ cause: error.message }, 'Answered 503');
    const message =
      error.faultClass === 'busy' ? error.message : 'The database cannot be reached. Try again shortly.';
    return new PaybatchError('OPERATION_FAILED', message, { status: 503 });
  }
  // A full disk, a time limit or a missing right is the operator's to mend, and no fault of the program.
  if (error instanceof DatabaseFault && error.namesCure) {
    request.log.error({ cause: error.message }, 'Answered 503');
    return new PaybatchError('OPERATION_FAILED', `${error.message}.`, { status: 503 });
  }
  if (isForeseen(error)) return error;
  const { statusCode: status = 500, code } = error as FastifyError;
  if (status >= 400 && status < 500) return malformed(code, status);
  request.log.error({ err: error }, 'A request met an unexpected fault');
  return new PaybatchError(
    'OPERATION_FAILED',
    `An unexpected fault occurred. The log has it under ${request.id}.`,
    { status: 500 },
  );
}

function problemText(status: number, { code, message, details }: PaybatchError): string {
  const problem = { type: 'about:blank', title: STATUS_CODES[status], status, code, detail: message };
  return JSON.stringify({ ...problem, field: details.field ?? undefined, jobId: details.jobId });
}

/** Closing at once could lose the answer while the client still sends; reading on would let it send for ever. */
export function dropUnreadBody({ raw }: FastifyRequest): void {
  if (raw.complete) return;
  raw.unpipe().resume();
  setTimeout(() => raw.complete || raw.socket.destroy(), lingerMillis).unref();
}

/** Answers with RFC 9457 problem details. */
export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const explained = explain(error, request);
  const status = explained.details.status ?? statusByCode[explained.code];
  if (status in retryAfterSeconds) reply.header('retry-after', retryAfterSeconds[status]);
  if (status === 401 && !reply.hasHeader('www-authenticate')) reply.header('www-authenticate', 'Bearer');
  dropUnreadBody(request);
  reply.removeHeader('content-disposition');
  reply.code(status).type(problemType).send(problemText(status, explained));
}

/** For bytes that are not HTTP, which never become a request. */
export function sendProtocolProblem({ code }: NodeJS.ErrnoException, socket: Socket): void {
  if (socket.writable) {
    const status = statusByProtocolError[code ?? ''] ?? 400;
    const text = problemText(status, malformed(code, status));
    const headers = `content-type: ${problemType}\r\ncontent-length: ${text.length}\r\nconnection: close`;
    socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${text}`);
  }
  socket.destroy();
}
