import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { findNames } from '../../db/names.js';
import { findNamesakes } from '../../db/payers/name-keys.js';
import { askToCreateMissing, type InDoubt, type Question } from '../../domain/questions.js';
import { isStorable, quote } from '../../domain/text.js';

/**
 * Adds to a job's questions whether to create its missing payers. A row that fails for another cause never shows that
 * its payer is missing, and the user would be asked only on the next try.
 */
export async function withPayerQuestion(
  sql: Sql,
  job: JobRow,
  { questions = [], payers = [], matchNames }: Partial<Pick<InDoubt, 'questions' | 'payers' | 'matchNames'>>,
): Promise<Question[]> {
  if (questions.length === 0 || job.options.createMissing) return questions;
  const names = payers.filter(isStorable);
  const known = await findNames(sql, 'payers', job.business.no, names);
  const keyless = names.filter((name) => !known.has(name));
  const matched =
    matchNames || job.options.matchNames ? await findNamesakes(sql, 'payers', job.business.no, keyless) : [];
  const missing = keyless.find(
    (name) => !matched.some(([given, , namesakes]) => given === name && namesakes),
  );
  return missing === undefined ? questions : [...questions, askToCreateMissing(quote(missing))];
}
