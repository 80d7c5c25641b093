import { z } from 'zod';
import { deleteProfile, listProfiles, saveProfile } from '../db/profiles.js';
import { PaybatchError } from '../domain/errors.js';
import { limits, overLimit } from '../domain/limits.js';
import { label, parseArguments } from '../domain/options.js';
import { type Profile, type ProfileFields, profileFieldsSchema, profileName } from '../domain/profiles.js';
import { quote } from '../domain/text.js';
import { parseMapEntry } from '../formats/table/plan/columns/column-map.js';
import { profileOf } from '../formats/table/plan/plan-as-options.js';
import { builtInProfiles, takesEvidence } from '../formats/table/plan/profile-match.js';
import { isTable } from '../formats/table/table-layout.js';
import { erasedError, layoutOf, readRequestOf } from '../jobs/staging/staged.js';
import { type Access, need } from './access.js';
import { openJob } from './jobs.js';
import { type Page, type PageQuery, readPage } from './paging.js';

const fromJob = z.strictObject({
  fromJob: label.describe('Save how this job read its file'),
  title: label.optional(),
});
/** A profile as it was read can be sent back. */
const edited = profileFieldsSchema.extend({ name: z.string().optional(), builtIn: z.boolean().optional() });

/** Loose, so that `putProfile` can say what is wrong with the one of the two forms that was meant. */
export const profileBody = z.strictObject({ ...edited.shape, ...fromJob.shape }).partial();

/** Whoever imports needs to see the profiles, though not the payments. */
function needToRead(access: Access): void {
  if (!access.agent.permissions.includes('create')) need(access, 'lookup');
}

async function allProfiles({ engine, business }: Access): Promise<Profile[]> {
  const saved = await listProfiles(engine.database, business.no);
  const builtIn = builtInProfiles().filter(({ name }) => !saved.some((each) => each.name === name));
  return [...saved, ...builtIn].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function noSuchProfile(name: string): PaybatchError {
  return new PaybatchError(
    'NOT_FOUND',
    `There is no profile ${quote(name)}. Check the name against the list of profiles.`,
  );
}

export async function pageOfProfiles(access: Access, query: PageQuery): Promise<Page<Profile>> {
  needToRead(access);
  const all = await allProfiles(access);
  const read = (after = '', count: number): Promise<Profile[]> =>
    Promise.resolve(all.filter(({ name }) => name > after).slice(0, count));
  return readPage(query, label, read, ({ name }) => name);
}

export async function getProfile(access: Access, name: string): Promise<Profile> {
  needToRead(access);
  const profile = (await allProfiles(access)).find((each) => each.name === name);
  if (profile) return profile;
  throw noSuchProfile(name);
}

async function profileOfJob(access: Access, jobId: string): Promise<ProfileFields> {
  const job = await openJob(access, jobId);
  if (job.erasedAt)
    throw erasedError(job, 'Import a file of that layout with dryRun, and save the profile of that job.');
  const [layout, request] = [await layoutOf(access.engine, job), readRequestOf(access.engine, job)];
  if (layout && isTable(layout) && takesEvidence(request)) return profileOf(layout, request, job.reading);
  const why =
    layout || job.total !== null
      ? 'did not create payments from a CSV, XLSX or JSON file, and only those have profiles'
      : 'has not read its file. Wait for it, or answer its questions, and save the profile of the job that does';
  throw new PaybatchError('ILLEGAL_STATE', `${jobId} ${why}.`, { field: 'fromJob' });
}

async function fieldsOf(access: Access, body: z.infer<typeof profileBody>): Promise<ProfileFields> {
  if (body.fromJob !== undefined) {
    const { title } = parseArguments(fromJob, body);
    return { ...(title && { title }), ...(await profileOfJob(access, body.fromJob)) };
  }
  const { name, builtIn, ...fields } = parseArguments(edited, body);
  const request = {
    kind: 'payments',
    operation: 'create',
    options: {},
    defaultCurrency: null,
    maxBytes: 0,
  } as const;
  for (const entry of fields.options?.map ?? []) parseMapEntry(entry, request);
  return fields;
}

/** A saved profile outranks a built-in one of its name, until it is deleted. */
export async function putProfile(
  access: Access,
  given: string,
  body: z.infer<typeof profileBody>,
): Promise<Profile> {
  need(access, 'create');
  const { name } = parseArguments(z.object({ name: profileName }), { name: given });
  const fields = await fieldsOf(access, body);
  if (JSON.stringify(fields).length > limits.maxFormBytes)
    throw overLimit('maxFormBytes', 'The profile', 'Shorten it.');
  const { database } = access.engine;
  const others = (await listProfiles(database, access.business.no)).filter((each) => each.name !== name);
  if (others.length >= limits.maxProfiles)
    throw overLimit('maxProfiles', 'One more profile', 'Delete one that is not used.');
  await saveProfile(database, access.business.no, name, fields);
  return { name, builtIn: false, ...fields };
}

export async function removeProfile(access: Access, name: string): Promise<void> {
  need(access, 'create');
  if (await deleteProfile(access.engine.database, access.business.no, name)) return;
  if (!builtInProfiles().some((each) => each.name === name)) throw noSuchProfile(name);
  const cure = 'Save one of your own under its name, or import with the option profile=none.';
  throw new PaybatchError(
    'UNSUPPORTED',
    `The profile ${quote(name)} is built in, and cannot be deleted. ${cure}`,
  );
}
