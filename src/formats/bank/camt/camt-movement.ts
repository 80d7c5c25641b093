import { pendingReason } from '../bank-entry.js';
import { returnInformation, type ReturnSign } from '../returns/return-codes.js';
import type { Movement } from '../returns/whose-money.js';
import type { CamtItem } from './camt-entry.js';
import type { CamtPart } from './camt-fields.js';
import { isBooked } from './camt-money.js';

/** The fee for a return carries that return's reason, but is none. */
const chargeCodes = new Set(['CHRG', 'FEES', 'COMM']);

/** German banks write `NRTI+109+9075`: the SWIFT type, and then their own code. Bare digits could be anyone's. */
function proprietarySign(
  { ownCode, ownCodeIssuer = '' }: CamtPart<'entry' | 'detail'>,
  account = '',
): ReturnSign[] {
  if (!ownCode) return [];
  const isProprietary = true;
  const isGerman = ownCodeIssuer ? /^(?:DK|ZKA)$/i.test(ownCodeIssuer) : /^DE\d\d/.test(account);
  const german = (isGerman ? /(?:^|\+)(\d{3})(?:\+|$)/ : /^[A-Z]\w{3}\+(\d{3})(?:\+|$)/).exec(ownCode)?.[1];
  if (german) return [{ list: 'german', code: german, isProprietary }];
  if (/^(?:BAI|BTRS)/i.test(ownCodeIssuer)) return [{ list: 'bai', code: ownCode, isProprietary }];
  return [{ list: 'swift', code: ownCode.replace(/^N/, ''), isProprietary }];
}

function signsOf({ statement, entry, detail }: CamtItem): ReturnSign[] {
  if (chargeCodes.has(detail.code ?? entry.code ?? '')) return [];
  const signs = [...proprietarySign(detail, statement.account), ...proprietarySign(entry, statement.account)];
  for (const { code, family } of [detail, entry]) if (code) signs.push({ list: 'iso', code, family });
  if (detail.returnReason !== undefined)
    signs.push({ list: 'iso', code: returnInformation, family: detail.family ?? entry.family });
  return signs;
}

function reasonNotBooked(entry: CamtPart<'entry'>): string | undefined {
  if (isBooked(entry)) return undefined;
  return entry.status === 'PDNG' ? pendingReason : 'Not booked, by its status.';
}

/** What decides whether an item is a payment. `isPart` is for a detail of a split batch. */
export function movementOf(item: CamtItem, isPart: boolean): Movement {
  const { entry, detail, money } = item;
  const runsWithEntry = !isPart || (detail.direction ?? entry.direction) === entry.direction;
  return {
    amount: money.amount,
    direction: money.direction,
    reversal: runsWithEntry && /^(?:true|1)$/i.test(entry.reversal ?? ''),
    signs: signsOf(item),
    skip: reasonNotBooked(entry),
  };
}
