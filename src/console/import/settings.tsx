import type { ReactNode } from 'react';
import type { JobOptions } from '../../domain/options.js';
import type { Profile } from '../../domain/profiles.js';
import { useGet } from '../api/queries.js';
import type { Page } from '../api/request.js';
import { Choice } from '../parts/form.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { currencyChoices } from '../words/figures.js';
import { type Draft, emptyDraft } from './draft.js';
import type { Sample } from './sample.js';
import { SaveProfile } from './save-profile.js';

const kinds = { payments: 'Payments', payers: 'Payers', customers: 'Customers' };
const dateOrders = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };
const decimals = { point: 'Point (1,234.50)', comma: 'Comma (1.234,50)' };
const negatives = { refund: 'Are refunds', skip: 'Are left out' };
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

/** What was recognised, and every way to overrule it. */
export function Settings({ sample: { job, preview }, draft }: { sample: Sample; draft: Draft }): ReactNode {
  const address = useAddress();
  const { path } = useBooks();
  const profiles = useGet<Page<Profile>>(`${path}/profiles`, { limit: 1000 }).data?.data ?? [];
  const titles = Object.fromEntries(profiles.map(({ name, title }) => [name, title ?? name]));
  const { options, kind } = draft;
  const isTable = preview.fields.length > 0 || !job.reading;
  const choice = (
    name: keyof JobOptions,
    label: string,
    unset: string,
    choices: Record<string, string>,
  ): ReactNode => (
    <Choice
      label={label}
      value={options[name] as string | undefined}
      choices={{ '': unset, ...choices }}
      onChoose={(value) => draft.setOptions({ ...options, [name]: value || undefined })}
    />
  );
  const tick = (name: 'createMissing' | 'matchNames' | 'minorUnits', label: string): ReactNode => (
    <label className="tick">
      <input
        type="checkbox"
        checked={options[name] ?? job.options[name] ?? job.reading?.plan?.[name] ?? false}
        onChange={(event) => draft.setOptions({ ...options, [name]: event.target.checked })}
      />
      {label}
    </label>
  );
  const asRead = preview.profile
    ? `Recognised as ${titles[preview.profile] ?? preview.profile}`
    : job.reading
      ? `Read as ${job.reading.version ?? job.reading.format.toUpperCase()}`
      : 'How it is read';
  return (
    <>
      <div className="card-head">
        <h2>{asRead}</h2>
        <div className="actions">
          <button
            aria-expanded={Boolean(address.get('settings'))}
            onClick={() => address.set({ settings: address.get('settings') ? null : 1 }, { replace: true })}
          >
            Change how it is read
          </button>
          {kind === 'payments' && isTable && !job.error && <SaveProfile job={job} profiles={profiles} />}
        </div>
      </div>
      <Rules draft={draft} />
      {address.get('settings') && (
        <>
          <div className="fields">
            <Choice
              label="The file holds"
              value={kind}
              choices={kinds}
              onChoose={(chosen) => address.set({ ...emptyDraft, kind: chosen })}
            />
            {isTable &&
              kind === 'payments' &&
              choice('profile', 'Profile', 'Recognise it', { none: 'None', ...titles })}
            {isTable && choice('dateOrder', 'Dates', 'As the file shows', dateOrders)}
            {isTable &&
              kind === 'payments' &&
              choice('decimal', 'Decimal mark', 'As the file shows', decimals)}
            {kind === 'payments' &&
              choice('currency', 'Rows with no currency', 'The usual one', currencyChoices())}
            {kind === 'payments' && choice('negatives', 'Negative amounts', 'As the file shows', negatives)}
          </div>
          <div className="ticks">
            {tick('createMissing', 'Create payers and customers that are new')}
            {tick('matchNames', 'Find payers by name too')}
            {isTable && kind === 'payments' && tick('minorUnits', 'Amounts are in cents')}
            {address.get('options') && (
              <button className="plain" onClick={() => address.set({ options: null, tried: null })}>
                Clear my choices
              </button>
            )}
          </div>
        </>
      )}
    </>
  );
}
