import { Fault } from '../errors.js';
import { listOf, quote } from '../text.js';

/** A create form that was issued for some record types takes no record of another. One issued for none takes any. */
export function checkIssuedFor(recordTypes: string[], records: string | null | undefined): Fault | undefined {
  if (recordTypes.length === 0 || !records) return undefined;
  const other = Object.keys(JSON.parse(records) as object).find((id) => !recordTypes.includes(id));
  if (other === undefined) return undefined;
  const message = `This form was issued for ${listOf(recordTypes.map(quote))}, and not for ${quote(other)}. Ask for a form with that record type, or leave the record out.`;
  return new Fault('UNSUPPORTED', 'records', message);
}
