import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { findNames } from '../../db/names.js';
import { readFormSubjects, readWeights } from '../../db/objects/object-facts.js';
import { isStorable } from '../../domain/text.js';
import type { Row, RowKeys } from '../../formats/contract.js';
import type { StagedForm, UndoStep } from '../staging/staged-form.js';

type Keys = { [Name in 'id' | 'externalId' | 'formId']?: string | null };

/** Whether the job's forms change objects that exist, rather than only make new ones. */
export function meetsObjects({ operation, options }: JobRow): boolean {
  return operation !== 'create' || options.onExisting !== undefined;
}

/** The id of the object that each form names, or 0. */
export async function findNamedIds(sql: Sql, { kind, business }: JobRow, forms: Keys[]): Promise<number[]> {
  const fit = (names: (string | null | undefined)[]): string[] =>
    names.filter((name): name is string => !!name && isStorable(name));
  const named = await findNames(
    sql,
    kind,
    business.no,
    fit(forms.map(({ id, externalId }) => id ?? externalId)),
  );
  const issued = await readFormSubjects(sql, business.no, fit(forms.map(({ formId }) => formId)));
  return forms.map(
    ({ id, externalId, formId }) => issued.get(formId ?? '') ?? named.get(id ?? externalId ?? '')?.id ?? 0,
  );
}

/** The bytes that applying each form will load, beyond the form itself. */
export async function weighForms(
  sql: Sql,
  job: JobRow,
  forms: StagedForm[],
  keysOf?: (row: Row) => RowKeys,
): Promise<number[]> {
  // Without a layout a row is one cell, the id.
  const keys = (row: Row): Keys => keysOf?.(row) ?? { id: row.cells[0] };
  const ids =
    job.operation === 'undo'
      ? (forms as UndoStep[]).map(({ id }) => id)
      : await findNamedIds(sql, job, (forms as Row[]).map(keys));
  const weights = await readWeights(sql, job.kind, ids);
  return ids.map((id) => weights.get(id) ?? 0);
}
