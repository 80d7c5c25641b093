import type { Profile, ProfileFields } from '../domain/profiles.js';
import type { Sql } from './database.js';

export async function listProfiles(sql: Sql, businessNo: number): Promise<Profile[]> {
  const rows = await sql.tuples<[string, ProfileFields]>(
    'select name, body from profiles where business_no = $1 order by name',
    [businessNo],
  );
  return rows.map(([name, body]) => ({ name, builtIn: false, ...body }));
}

export async function saveProfile(
  sql: Sql,
  businessNo: number,
  name: string,
  body: ProfileFields,
): Promise<void> {
  await sql.run(
    `insert into profiles (business_no, name, body) values ($1, $2, $3)
     on conflict (business_no, name) do update set body = $3`,
    [businessNo, name, JSON.stringify(body)],
  );
}

/** False if there was none. */
export async function deleteProfile(sql: Sql, businessNo: number, name: string): Promise<boolean> {
  return (await sql.run('delete from profiles where business_no = $1 and name = $2', [businessNo, name])) > 0;
}
