import type { KindSpec } from '../kinds.js';
import type { StoredObject } from '../objects/stored-object.js';
import { type Edit, type EditDetail, maskRepair, maskValues } from './edits.js';
import {
  lengthOf,
  type PackedRows,
  type PackedStates,
  packRows,
  packStates,
  unpackRows,
  unpackStates,
} from './packed-states.js';

// History is stored in blocks of changes to objects with near ids. Their text can only be added to.

/** Reading one change unpacks its whole block, so these two bound the time that takes. */
export const maxEditsPerBlock = 500;
const maxBlockCharacters = 256 * 1024;

/** A change as its block keeps it. */
export interface KeptEdit {
  id: number;
  action: Edit['action'];
  line: number | null;
  /** The businesses that held the object just before or just after. */
  holders: number[];
  detail: EditDetail;
}

/** `holders` is a list with commas, so that equal lists are one value. */
type Head = Pick<Edit, 'id' | 'action' | 'line'> & { holders: string; hasState?: true };

type PackedBlock = [heads: PackedRows, states: PackedStates, details: Omit<EditDetail, 'state'>[]];

/** The changes to any one object keep their order. */
export function* cutIntoBlocks(edits: readonly Edit[]): Generator<Edit[]> {
  let [block, characters]: [Edit[], number] = [[], 0];
  for (const edit of edits.toSorted((a, b) => a.id - b.id)) {
    characters += lengthOf(edit.state?.values) + lengthOf(edit.set);
    if (block.push(edit) < maxEditsPerBlock && characters < maxBlockCharacters) continue;
    yield block;
    [block, characters] = [[], 0];
  }
  if (block.length > 0) yield block;
}

/** Card and account numbers are masked here, for good. */
export function toBlockText(spec: KindSpec, edits: Edit[], holdersOf: (edit: Edit) => number[]): string {
  const heads = packRows(edits.length, {
    id: edits.map(({ id }) => id),
    action: edits.map(({ action }) => action),
    line: edits.map(({ line }) => line),
    holders: edits.map((edit) => holdersOf(edit).join()),
    hasState: edits.map(({ state }) => state && true),
  });
  const states: StoredObject[] = [];
  const details = edits.map((edit) => {
    const { state, set, added, removed, intoId } = edit;
    if (state) {
      const values = maskValues(spec, state.values);
      states.push(values === state.values ? state : { ...state, values });
    }
    const repairs = edit.repairs?.map((cell) => maskRepair(spec, cell));
    return { set: set && maskValues(spec, set), added, removed, intoId, repairs };
  });
  return JSON.stringify([heads, packStates(states), details] satisfies PackedBlock);
}

export function fromBlockText(text: string): KeptEdit[] {
  const [heads, packedStates, details] = JSON.parse(text) as PackedBlock;
  const states = unpackStates(packedStates).values();
  return unpackRows<Head>(heads).map(({ id, action, line = null, holders, hasState }, place) => ({
    id,
    action,
    line,
    holders: holders === '' ? [] : holders.split(',').map(Number),
    detail: { ...details[place], state: hasState && states.next().value },
  }));
}
