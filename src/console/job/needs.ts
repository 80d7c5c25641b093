import type { Job } from '../../domain/jobs.js';
import type { Permission } from '../../domain/permissions.js';

/** By operation, the permissions to run it and to undo it. The server checks them; here they decide what is offered. */
const needs: Record<string, [Permission[], Permission[]]> = {
  create: [['create'], ['delete']],
  update: [['update'], ['update']],
  delete: [['delete'], ['create']],
  alias: [['alias'], ['alias']],
  reassign: [['update'], ['update']],
  merge: [
    ['update', 'delete'],
    ['update', 'create'],
  ],
};

function operationsOf({ operation, options }: Job): string[] {
  return [operation, ...(options.createMissing ? ['create'] : []), ...(options.onExisting ? ['update'] : [])];
}

export function neededToRun(job: Job): Permission[] {
  return operationsOf(job).flatMap((operation) => needs[operation]?.[0] ?? []);
}

export function neededToUndo(job: Job): Permission[] {
  return operationsOf(job).flatMap((operation) => needs[operation]?.[1] ?? []);
}
