import type { Draft, DraftValues } from '../../domain/draft.js';
import { Fault } from '../../domain/errors.js';
import type { Layout, RowDecoder } from '../contract.js';
import { otherFormsOf } from './booking-ids.js';
import { type BankCells, bankHeaders, unidentified } from './entry-rows.js';

const valueFields = bankHeaders.filter((header) => !header.startsWith('payer'));

/** The cells are in standard spelling already, so no option of the request bears on them. */
export function createBankDecoder(layout: Layout): RowDecoder {
  const positions = new Map(layout.headers.map((header, position) => [header, position]));
  return ({ cells, skip, fault }) => {
    const cell = (header: keyof BankCells): string | null => cells[positions.get(header) ?? -1] ?? null;
    const values: DraftValues = {};
    for (const field of valueFields) {
      const value = cell(field);
      if (value !== null) values[field] = value;
    }
    const name = cell('payerId') === unidentified ? null : cell('payerId');
    const draft: Draft = {
      values,
      counterparty: { name, account: cell('payerAccount'), routing: cell('payerRouting') },
    };
    if (values.externalId) {
      const others = cells.slice(layout.headers.length).filter((id) => id !== null);
      draft.coveredBy = [...otherFormsOf(values.externalId), ...others];
    }
    if (skip) draft.skip = skip;
    if (fault) draft.fault = new Fault(fault.code, fault.field, fault.message);
    return draft;
  };
}
