import { type Chunk, listChunks } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import type { Family } from './family.js';
import { Ledger } from './ledger.js';
import { placesOf } from './places.js';

/** The lines that a retry takes from one job's rows: the open ones, but for those of another selection. */
export class OpenLines {
  private readonly rivals: Set<number>;

  constructor(
    private readonly sql: Sql,
    family: Family,
    private readonly reader: JobRow,
  ) {
    this.rivals = family.rivalsOf(reader);
  }

  /** The place of each of a chunk's forms that is to be taken, and undefined for the others. */
  async among(chunk: Chunk): Promise<(number | undefined)[]> {
    const places = placesOf(chunk);
    const ledger = await Ledger.read(this.sql, this.reader.fileId as number, places);
    return places.map((place) => {
      const mark = ledger.at(place);
      return mark?.state === 'open' && !this.rivals.has(mark.job) ? place : undefined;
    });
  }

  async existIn(job: JobRow): Promise<boolean> {
    for (const chunk of await listChunks(this.sql, job.id))
      if ((await this.among(chunk)).some((place) => place !== undefined)) return true;
    return false;
  }
}
