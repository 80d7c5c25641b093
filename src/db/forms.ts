import type { Kind } from '../domain/kinds.js';
import { limits } from '../domain/limits.js';
import type { Sql } from './database.js';

export interface FormSubject {
  /** Create: the peers' ids by field. */
  peers?: Record<string, number>;
  /** Create: the record types that it was asked for, if any. */
  recordTypes?: string[];
  /** Update: the object, and its state when the form was issued. */
  objectId?: number;
  version?: number;
  stamp?: number | null;
}

export interface IssuedForm {
  id: string;
  businessNo: number;
  kind: Kind;
  operation: 'create' | 'update';
  subject: FormSubject;
  spent: boolean;
  expired: boolean;
}

export async function insertForms(
  sql: Sql,
  { businessNo, kind, operation }: Pick<IssuedForm, 'businessNo' | 'kind' | 'operation'>,
  forms: Pick<IssuedForm, 'id' | 'subject'>[],
): Promise<void> {
  await sql.run(
    `insert into forms (id, subject, business_no, kind, operation, expires_at)
     select id, subject, $3, $4, $5, now() + make_interval(days => $6) from unnest($1::text[], $2::jsonb[]) as f (id, subject)`,
    [
      forms.map(({ id }) => id),
      forms.map(({ subject }) => JSON.stringify(subject)),
      businessNo,
      kind,
      operation,
      limits.formLifetimeDays,
    ],
  );
}

/** The lock makes the second of two jobs that race for a form wait, and then find it spent. */
export async function lockForms(sql: Sql, ids: string[]): Promise<Map<string, IssuedForm>> {
  if (ids.length === 0) return new Map();
  const forms = await sql.rows<IssuedForm>(
    `select id, business_no as "businessNo", kind, operation, subject, spent, expires_at < now() as expired
     from forms where id = any($1::text[]) order by id for update`,
    [ids],
  );
  return new Map(forms.map((form) => [form.id, form]));
}

export async function spendForms(sql: Sql, ids: string[]): Promise<void> {
  if (ids.length > 0) await sql.run('update forms set spent = true where id = any($1::text[])', [ids]);
}

/** Expired forms stay a while, so that a late caller is told that theirs expired rather than that it is unknown. */
export async function deleteOldForms(sql: Sql): Promise<void> {
  await sql.run(
    `delete from forms where id in
       (select id from forms where expires_at < now() - make_interval(days => $1) limit 100000 for update skip locked)`,
    [limits.formLifetimeDays],
  );
}
