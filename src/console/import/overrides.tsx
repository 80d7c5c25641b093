import type { ReactNode } from 'react';
import type { Job } from '../../domain/jobs.js';
import type { JobOptions } from '../../domain/options.js';
import { Choice, Form } from '../parts/form.js';
import { useAddress } from '../shell/address.js';
import { currencyChoices } from '../words/figures.js';
import { type Draft, emptyDraft } from './draft.js';

export const dateOrders = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };
export const negatives = { refund: 'Are refunds', skip: 'Are left out' };
const kinds = { payments: 'Payments', payers: 'Payers', customers: 'Customers' };
const decimals = { point: 'Point (1,234.50)', comma: 'Comma (1.234,50)' };
const delimiters = { ',': 'Comma', ';': 'Semicolon', tab: 'Tab', '|': 'Bar' };
const achSides = { originator: 'We sent it', receiver: 'We received it' };
const encodings = {
  'utf-8': 'Unicode (UTF-8)',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1254': 'Turkish',
  shift_jis: 'Japanese',
  gb18030: 'Chinese',
};

/** A box whose text counts once it is left, since each change reads the file again. */
function Typed({
  name,
  label,
  draft,
}: {
  name: 'sheet' | 'headerLine';
  label: string;
  draft: Draft;
}): ReactNode {
  const given = String(draft.options[name] ?? '');
  return (
    <Form onSubmit={() => (document.activeElement as HTMLElement).blur()}>
      <label className="field">
        {label}
        <input
          key={given}
          type={name === 'sheet' ? 'text' : 'number'}
          min={0}
          placeholder="As the file shows"
          defaultValue={given}
          onBlur={({ target }) =>
            target.value !== given &&
            draft.setOptions({ ...draft.options, [name]: target.value || undefined })
          }
        />
      </label>
    </Form>
  );
}

interface Props {
  job: Job;
  isTable: boolean;
  draft: Draft;
  /** Titles by name. */
  profiles: Record<string, string>;
}

/** The options that bear on this kind of file; of one that could not be read, all of them. */
export function Overrides({ job, isTable, draft, profiles }: Props): ReactNode {
  const address = useAddress();
  const { options } = draft;
  const format = job.reading?.format;
  const mayBe = (...formats: string[]): boolean => !format || formats.includes(format);
  const [mayBeTable, isMoney] = [isTable || !format, draft.kind === 'payments'];
  const choice = (
    name: keyof JobOptions,
    label: string,
    choices: Record<string, string>,
    unset = 'As the file shows',
  ): ReactNode => (
    <Choice
      label={label}
      value={options[name] as string | undefined}
      choices={{ '': unset, ...choices }}
      onChoose={(value) => draft.setOptions({ ...options, [name]: value || undefined })}
    />
  );
  const tick = (
    name: 'createMissing' | 'matchNames' | 'minorUnits' | 'ignoreControls',
    label: string,
  ): ReactNode => (
    <label className="tick">
      <input
        type="checkbox"
        checked={options[name] ?? job.options[name] ?? job.reading?.plan?.[name] ?? false}
        onChange={(event) => draft.setOptions({ ...options, [name]: event.target.checked })}
      />
      {label}
    </label>
  );
  return (
    <>
      <div className="fields">
        <Choice
          label="The file holds"
          value={draft.kind}
          choices={kinds}
          onChoose={(kind) => address.set({ ...emptyDraft, kind })}
        />
        {mayBeTable && isMoney && choice('profile', 'Profile', { none: 'None', ...profiles }, 'Recognise it')}
        {mayBeTable && choice('dateOrder', 'Dates', dateOrders)}
        {mayBeTable && isMoney && choice('decimal', 'Decimal mark', decimals)}
        {isMoney && choice('currency', 'Rows with no currency', currencyChoices(), 'The usual one')}
        {isMoney && choice('negatives', 'Negative amounts', negatives)}
        {mayBe('xlsx') && <Typed name="sheet" label="Sheet" draft={draft} />}
        {mayBe('csv', 'tsv', 'xlsx') && (
          <Typed name="headerLine" label="Line of the column names" draft={draft} />
        )}
        {mayBe('csv', 'tsv') && choice('delimiter', 'Separator', delimiters)}
        {format !== 'xlsx' && choice('encoding', 'Letters', encodings)}
        {!isTable && mayBe('nacha') && choice('achSide', 'NACHA file', achSides)}
      </div>
      <div className="ticks">
        {tick('createMissing', 'Create payers and customers that are new')}
        {tick('matchNames', 'Find payers by name too')}
        {mayBeTable && isMoney && tick('minorUnits', 'Amounts are in cents')}
        {!isTable && tick('ignoreControls', 'Take a bank file whose own totals are wrong')}
        {address.get('options') && (
          <button className="plain" onClick={() => address.set({ options: null, tried: null })}>
            Clear my choices
          </button>
        )}
      </div>
    </>
  );
}
