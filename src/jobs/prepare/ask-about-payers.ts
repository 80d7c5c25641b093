import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { findNames } from '../../db/names.js';
import { askToCreateMissing, type Question } from '../../domain/questions.js';
import { isStorable, quote } from '../../domain/text.js';

/** Everything is asked at once, and a row that fails for one cause would hide that its payer is missing too. */
export async function withPayerQuestion(
  sql: Sql,
  job: JobRow,
  { questions = [], payers = [] }: { questions?: Question[]; payers?: string[] },
): Promise<Question[]> {
  if (questions.length === 0 || job.options.createMissing) return questions;
  const names = payers.filter(isStorable);
  const known = await findNames(sql, 'payers', job.business.no, names);
  const missing = names.find((name) => !known.has(name));
  return missing === undefined ? questions : [...questions, askToCreateMissing(quote(missing))];
}
