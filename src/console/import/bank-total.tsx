import type { ReactNode } from 'react';
import { useAddress } from '../shell/address.js';
import { currencyChoices, decimalMark, readAmount } from '../words/figures.js';

function typedByCurrency(totals: string[]): Record<string, string> {
  return Object.fromEntries(totals.map((entry) => [entry.slice(0, 3), entry.slice(4)]));
}

/** The option `expectTotal`, or undefined while one of the figures cannot be read. */
export function expectedTotals(totals: string[]): string[] | undefined {
  const filled = Object.entries(typedByCurrency(totals)).filter(([, typed]) => typed.trim() !== '');
  const read = filled.flatMap(([currency, typed]) =>
    readAmount(typed) ? `${currency}:${readAmount(typed)}` : [],
  );
  return read.length === filled.length ? read : undefined;
}

/** A box for each currency that the first rows have, and for any other that is added. */
export function BankTotal({ currencies, totals }: { currencies: string[]; totals: string[] }): ReactNode {
  const address = useAddress();
  const typed = { ...Object.fromEntries(currencies.map((code) => [code, ''])), ...typedByCurrency(totals) };
  const type = (currency: string, text: string): void => {
    const total = Object.entries({ ...typed, [currency]: text }).map((pair) => pair.join(':'));
    address.set({ total, tried: null }, { replace: true });
  };
  return (
    <div className="bank-total" role="group" aria-label="The bank’s total">
      <div>
        <strong>The bank’s total</strong>
        <p className={expectedTotals(totals) ? 'quiet small' : 'small wrong-text'}>
          {expectedTotals(totals)
            ? 'Optional. A file that differs is refused.'
            : `Write the figure like 1234${decimalMark}50.`}
        </p>
      </div>
      <div className="actions">
        {Object.entries(typed).map(([currency, text]) => (
          <label key={currency} className="affixed">
            <span>{currency}</span>
            <input
              inputMode="decimal"
              aria-label={`The bank’s total in ${currency}`}
              aria-invalid={text.trim() !== '' && !readAmount(text)}
              defaultValue={text}
              onChange={(event) => type(currency, event.target.value)}
            />
          </label>
        ))}
        <select
          aria-label="Add a currency"
          className="plain"
          value=""
          onChange={(event) => type(event.target.value, '')}
        >
          <option value="">Add a currency</option>
          {Object.keys(currencyChoices()).map(
            (code) => !(code in typed) && <option key={code}>{code}</option>,
          )}
        </select>
      </div>
    </div>
  );
}
