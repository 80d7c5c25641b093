import type { ReactNode } from 'react';
import type { JobOptions } from '../../domain/options.js';
import type { Profile } from '../../domain/profiles.js';
import { useGet } from '../api/queries.js';
import type { Page } from '../api/request.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import type { Draft } from './draft.js';
import { dateOrders, negatives, Overrides } from './overrides.js';
import type { Sample } from './sample.js';
import { SaveProfile } from './save-profile.js';

const ruleWords = { only: 'Only rows where', skip: 'Leave out rows where', refund: 'Refunds are rows where' };

/** The answers that the rows do not show by themselves, each with a way to take it back. */
function Rules({ draft: { options, setOptions } }: { draft: Draft }): ReactNode {
  const rules: [string, JobOptions][] = (['only', 'skip', 'refund'] as const).flatMap((name) =>
    (options[name] ?? []).map((rule): [string, JobOptions] => [
      `${ruleWords[name]} ${rule.replace('=', ' is “')}”`,
      { [name]: options[name]?.filter((each) => each !== rule) },
    ]),
  );
  if (options.createMissing) rules.push(['New payers are created', { createMissing: undefined }]);
  if (options.negatives)
    rules.push([`Negative amounts ${negatives[options.negatives].toLowerCase()}`, { negatives: undefined }]);
  if (options.dateOrder)
    rules.push([`Dates: ${dateOrders[options.dateOrder].toLowerCase()}`, { dateOrder: undefined }]);
  if (options.defaultPayer)
    rules.push([`Rows with no payer go to “${options.defaultPayer}”`, { defaultPayer: undefined }]);
  return (
    <div className="actions">
      {rules.map(([text, without]) => (
        <button
          key={text}
          className="chip"
          title="Take this back"
          onClick={() => setOptions({ ...options, ...without })}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

/** What was recognised, and the ways to overrule it. */
export function Settings({ sample: { job, preview }, draft }: { sample: Sample; draft: Draft }): ReactNode {
  const address = useAddress();
  const profiles = useGet<Page<Profile>>(`${useBooks().path}/profiles`, { limit: 1000 }).data?.data ?? [];
  const titles = Object.fromEntries(profiles.map(({ name, title }) => [name, title ?? name]));
  const isTable = preview.fields.length > 0;
  const isOpen = Boolean(address.get('settings'));
  const format = job.reading && `Read as ${job.reading.version ?? job.reading.format.toUpperCase()}`;
  return (
    <>
      <div className="card-head">
        <h2>
          {preview.profile
            ? `Recognised as ${titles[preview.profile] ?? preview.profile}`
            : (format ?? 'How it is read')}
        </h2>
        <div className="actions">
          <button
            aria-expanded={isOpen}
            onClick={() => address.set({ settings: isOpen ? null : 1 }, { replace: true })}
          >
            Change how it is read
          </button>
          {draft.kind === 'payments' && isTable && !job.error && (
            <SaveProfile job={job} profiles={profiles} />
          )}
        </div>
      </div>
      <Rules draft={draft} />
      {isOpen && <Overrides job={job} isTable={isTable} draft={draft} profiles={titles} />}
    </>
  );
}
