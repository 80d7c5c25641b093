import type { Cell } from '../../contract.js';
import type { Binding } from '../table-layout.js';
import { textOf } from './cell-values.js';

export type CellReader = (cells: Cell[]) => string | null | undefined;

/**
 * Reads one field from its columns, in their order: the first that is filled counts, with those joined to it. Null
 * is a cell that clears the field.
 */
export function cellReader(bindings: Binding[]): CellReader {
  const [first] = bindings;
  if (first && bindings.length === 1) return (cells) => textOf(cells[first.column]);
  return (cells) => {
    let found: string | null | undefined;
    for (const { column, joins } of bindings) {
      if (found && !joins) break;
      const text = textOf(cells[column]);
      if (text) found = found ? `${found} ${text}` : text;
      else if (text === null) found ??= null;
    }
    return found;
  };
}
