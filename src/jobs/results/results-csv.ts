import { type JobRow, loadJob } from '../../db/jobs.js';
import type { FormResponse, Status } from '../../domain/jobs.js';
import type { Cell, Row } from '../../formats/contract.js';
import {
  csvHeader,
  csvLines,
  hasOwnLines,
  indexedOutcomeColumns,
  outcomeColumns,
  resultHeaders,
} from '../../formats/results/csv-writer.js';
import { shownCells } from '../../formats/results/shown-cells.js';
import { type Engine, storeOf } from '../engine.js';
import { followResults } from './read-results.js';
import { layoutOf, readStaged } from '../staging/staged.js';
import { formatJobId } from '../../domain/ids.js';

function outcomeCells({ line, status, id, error, reason }: FormResponse): Cell[] {
  return [
    String(line),
    status,
    id,
    error?.code ?? null,
    error?.field ?? null,
    error?.message ?? reason ?? null,
  ];
}

/** The user's own columns and then the outcome. Where there was no file, or it is erased, the ids stand in. */
export async function* resultsAsCsv(
  engine: Engine,
  asked: JobRow,
  { status, reveal, signal }: { status?: Status; reveal: boolean; signal?: AbortSignal },
): AsyncGenerator<string> {
  const chunks = followResults(engine, asked, status, signal);
  // The layout is known only once the file has been read, which the first responses prove.
  let next = await chunks.next();
  const job = await loadJob(engine.database, asked.id);
  const layout = await layoutOf(engine, job);
  const withIndex = !hasOwnLines(job.reading?.format);
  const jobId = formatJobId(job.id);
  const originCells = ({ index }: FormResponse): Cell[] => (withIndex ? [String(index), jobId] : [jobId]);
  yield csvHeader([
    ...(layout ? resultHeaders(layout) : ['id', 'externalId']),
    ...(withIndex ? indexedOutcomeColumns : outcomeColumns),
  ]);
  for (; !next.done; next = await chunks.next()) {
    const { chunk, responses } = next.value;
    const rows = layout ? await readStaged<Row>(storeOf(engine), job, chunk.no) : [];
    const ownCells = (response: FormResponse): Cell[] => {
      if (!layout) return [response.id, response.externalId];
      return shownCells(layout, rows[response.index - chunk.firstIndex] as Row, reveal);
    };
    yield csvLines(
      responses.map((response) => [
        ...ownCells(response),
        ...outcomeCells(response),
        ...originCells(response),
      ]),
    );
  }
}
