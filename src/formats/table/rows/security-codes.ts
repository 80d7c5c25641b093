import type { Cell } from '../../contract.js';
import { isSecurityCodeName } from '../plan/columns/column-names.js';
import { isFilled, nullCell } from '../table-layout.js';

/** Staged in place of a card's security code, which must never be stored. */
export const removedCode = '<removed>';

export function securityCodeColumns(headers: string[]): number[] {
  return headers.flatMap((name, column) => (isSecurityCodeName(name) ? column : []));
}

/** In a broken row the code may have moved, so whatever could be one goes. */
export function removeSecurityCodes(cells: Cell[], columns: number[], broken: boolean): void {
  for (const column of columns) {
    const cell = cells[column];
    if (isFilled(cell) && cell !== nullCell) cells[column] = removedCode;
  }
  if (!broken || columns.length === 0) return;
  cells.forEach((cell, column) => {
    if (cell) cells[column] = cell.replace(/(?<![\w-])\d{3,4}(?![\w-])/g, removedCode);
  });
}

/** For JSON text nested in a form, such as `{"number": "…", "cvc": "123"}`. */
export function withoutNestedCodes(json: string): string {
  return json.replace(
    /("([^"\\]{3,40})"\s*:\s*)(?:"\d{3,4}"|\d{3,4}(?![\d.eE]))/g,
    (all, start: string, key: string) => (isSecurityCodeName(key) ? `${start}"${removedCode}"` : all),
  );
}
