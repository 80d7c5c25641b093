import { mentions } from './column-roles.js';
import type { Column, OpenColumns } from './open-columns.js';

// Sums across the columns of a row, which show how its figures bear on each other. They are floats, and never stored.

/** The other columns that have money in some row. */
export function figuresBeside(open: OpenColumns, amount: Column): Column[] {
  // A column may stand in for the amount while that is in doubt.
  const standIn = open.columnFor('amount');
  return [...open.free, ...(standIn ? [standIn] : [])].filter(
    (each) => each !== amount && each.shape.holdsAmounts && each.shape.numbers.some(Boolean),
  );
}

/** Also those that are zero so far, since a later row may have one. */
export function feesIn(open: OpenColumns): Column[] {
  return open.free.filter(({ name, shape }) => mentions(name, 'fee') && shape.holdsAmounts);
}

export function numbersOf({ shape }: Pick<Column, 'shape'>): number[] {
  return shape.numbers.map((number) => number ?? 0);
}

export function sumIn(columns: number[][], row: number): number {
  return columns.reduce((sum, numbers) => sum + (numbers[row] ?? 0), 0);
}

/** To half a cent. */
export function isSameSum(one: number, other: number): boolean {
  return Math.abs(one - other) < 0.005;
}
