import { compactAccount } from '../../domain/accounts.js';
import type { Draft, DraftValues } from '../../domain/draft.js';
import { Fault } from '../../domain/errors.js';
import type { Cell, Layout, Row, RowDecoder, RowKeys } from '../contract.js';
import { otherFormsOf, wholeIdOf } from './booking-ids.js';
import { type BankCells, bankHeaders, unidentified } from './entry-rows.js';

const valueFields = bankHeaders.filter((header) => !header.startsWith('payer'));

/** Adds the ids that follow a row's columns. */
function withOtherIds(ids: string[], cells: Cell[], columnCount: number): string[] {
  for (let at = columnCount; at < cells.length; at++) if (cells[at]) ids.push(cells[at] as string);
  return ids;
}

/** A batch and its parts share one key, since either keeps the other out. */
export function bankKeysReader(columnCount: number): (row: Row) => RowKeys {
  return ({ cells }) => {
    const externalId = cells[0];
    return externalId ? { externalId, others: withOtherIds(batchOf(externalId), cells, columnCount) } : {};
  };
}

function batchOf(externalId: string): string[] {
  const whole = wholeIdOf(externalId);
  return whole === externalId ? [] : [whole];
}

/** The cells are in standard spelling already, so no option of the request bears on them. */
export function createBankDecoder({ headers }: Layout): RowDecoder {
  const placeOf = (header: keyof BankCells): number => headers.indexOf(header);
  const valuePlaces = valueFields.map((field) => ({ field, place: placeOf(field) }));
  const at = { name: placeOf('payerId'), account: placeOf('payerAccount'), routing: placeOf('payerRouting') };
  return ({ cells, skip, fault }) => {
    const values: DraftValues = {};
    for (const { field, place } of valuePlaces) {
      const value = cells[place] ?? null;
      if (value !== null) values[field] = value;
    }
    const name = cells[at.name] ?? null;
    const account = cells[at.account] ?? null;
    const draft: Draft = {
      values,
      counterparty: {
        name: name === unidentified ? null : name,
        // A repair may have spelt it with spaces.
        account: account && compactAccount(account),
        routing: cells[at.routing] ?? null,
      },
    };
    if (values.externalId)
      draft.coveredBy = withOtherIds(otherFormsOf(values.externalId), cells, headers.length);
    if (skip) draft.skip = skip;
    if (fault) draft.fault = new Fault(fault.code, fault.field, fault.message);
    return draft;
  };
}
