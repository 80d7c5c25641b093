import { parseObjectId } from '../../../domain/ids.js';
import type { Kind } from '../../../domain/kinds.js';
import type { Layout, RowDecoder } from '../../../formats/contract.js';

/** A create takes no id, so readers pass over that column. In our own exports it says which object a row is. */
export function notingExportedIds(decode: RowDecoder, kind: Kind, layout: Layout | null): RowDecoder {
  const column = layout?.headers.findIndex((name) => name.toLowerCase() === 'id') ?? -1;
  if (column < 0) return decode;
  return (row) => {
    const draft = decode(row);
    const id = row.cells[column]?.trim();
    if (id && parseObjectId(kind, id) !== undefined) draft.exportedId = id;
    return draft;
  };
}
