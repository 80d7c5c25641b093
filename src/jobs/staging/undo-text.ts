import {
  lengthOf,
  type PackedRows,
  type PackedStates,
  packRows,
  packStates,
  unpackRows,
  unpackStates,
} from '../../domain/history/packed-states.js';
import type { Link, StoredObject } from '../../domain/objects/stored-object.js';
import type { UndoStep } from './staged-form.js';
import { fromStagedText } from './staged-text.js';

// Undo steps as columns: a chunk's undo data, and the forms of an undo. Version 0.1.0 stored both as staged text, which
// never starts with a bracket.

/** `states` and `links` have an item for each step that holds such a thing, in order. */
type PackedSteps = [steps: PackedRows, states: PackedStates, links: (Link[] | Link | null)[]];

const charactersPerLink = 100;

/** About how many characters a step takes. */
export function lengthOfStep(step: UndoStep): number {
  if (step.action === 'remove') return 0;
  if (step.action === 'realias') return step.alias.length;
  return lengthOf(step.before.values) + ('links' in step ? charactersPerLink * step.links.length : 0);
}

/** Some steps as one line of text. */
export type PackedUndo = string;

/** One line, or none for no steps. */
export function packUndo(steps: UndoStep[]): PackedUndo[] {
  if (steps.length === 0) return [];
  const states: StoredObject[] = [];
  const links: PackedSteps[2] = [];
  for (const step of steps) {
    if (step.action === 'realias') links.push(step.before);
    else if (step.action !== 'remove') states.push(step.before);
    if (step.action === 'recreate' || step.action === 'unmerge') links.push(step.links);
  }
  const heads = packRows(steps.length, {
    line: steps.map(({ line }) => line),
    kind: steps.map(({ kind }) => kind),
    id: steps.map(({ id }) => id),
    of: steps.map(({ of }) => of),
    action: steps.map(({ action }) => action),
    alias: steps.map((step) => (step.action === 'realias' ? step.alias : null)),
    intoId: steps.map((step) => (step.action === 'unmerge' ? step.intoId : null)),
  });
  return [JSON.stringify([heads, packStates(states), links] satisfies PackedSteps)];
}

export function toUndoText(lines: PackedUndo[]): string {
  return lines.join('\n');
}

function unpackUndo(line: PackedUndo): UndoStep[] {
  const packed = JSON.parse(line) as PackedSteps;
  const steps = unpackRows<UndoStep>(packed[0]);
  const [states, links] = [unpackStates(packed[1]).values(), packed[2].values()];
  for (const step of steps) {
    if (step.action === 'realias') step.before = links.next().value as Link | null;
    else if (step.action !== 'remove') step.before = states.next().value as StoredObject;
    if (step.action === 'recreate' || step.action === 'unmerge') step.links = links.next().value as Link[];
  }
  return steps;
}

export function fromUndoText(text: string): UndoStep[] {
  return text.startsWith('[') ? text.split('\n').flatMap(unpackUndo) : [...fromStagedText<UndoStep>(text)];
}
