import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { describeApi } from '../../src/api/openapi.js';
import { routeTable } from '../../src/api/route-table.js';
import { folderForTest } from '../support/processes.js';

const use = `import createClient from 'openapi-fetch';
import type { paths } from './api';

const client = createClient<paths>();
const params = { path: { businessId: 'default' } };
const payments = await client.GET('/v1/businesses/{businessId}/payments', { params });
export const amount: string | undefined = payments.data?.data[0]?.amount;
// @ts-expect-error An amount is text. If the types had come out empty, this line would pass and fail the check.
export const wrong: number | undefined = payments.data?.data[0]?.amount;
const results = await client.GET('/v1/jobs/{id}/results', { params: { path: { id: 'job_1' } } });
export const line: number | undefined = results.data?.data[0]?.line;
export const cursor: string | null | undefined = results.data?.nextCursor;
const asCsv = { params: { ...params, query: { format: 'csv' } }, parseAs: 'text' } as const;
export const csv: string | undefined = (await client.GET('/v1/businesses/{businessId}/payers', asCsv)).data;
`;

it('gives a generated client that compiles on lists and results', async () => {
  const folder = folderForTest();
  writeFileSync(
    join(folder, 'api.d.ts'),
    astToString(await openapiTS(JSON.stringify(describeApi(routeTable)))),
  );
  writeFileSync(join(folder, 'use.ts'), use);
  const program = ts.createProgram([join(folder, 'use.ts')], {
    strict: true,
    skipLibCheck: true,
    types: [],
    paths: { 'openapi-fetch': [fileURLToPath(new URL('../../node_modules/openapi-fetch', import.meta.url))] },
  });
  const problems = ts.getPreEmitDiagnostics(program);

  expect(
    problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ').slice(0, 200)),
  ).toEqual([]);
});
