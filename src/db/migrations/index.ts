import type { Knex } from 'knex';
import * as firstSchema from './0001-first-schema.js';
import * as profilesAndQuestions from './0002-profiles-and-questions.js';
import * as linesOfFiles from './0003-lines-of-files.js';
import * as signsOfLife from './0004-signs-of-life.js';
import * as uploadsAndRepairs from './0005-uploads-and-repairs.js';
import * as historyAndWebhooks from './0006-history-and-webhooks.js';
import * as mergesAndReassignments from './0007-merges-and-reassignments.js';
import * as consolePasses from './0008-console-passes.js';
import * as peersCheckedBySets from './0009-peers-checked-by-sets.js';
import * as rehearsedObjects from './0010-rehearsed-objects.js';
import * as pairsFoundByIndex from './0011-pairs-found-by-index.js';
import * as pairsReadInOnePass from './0012-pairs-read-in-one-pass.js';

/** In order. Add to the end, and never edit one that has been released. */
export const migrations: Record<string, Pick<Knex.Migration, 'up'>> = {
  '0001-first-schema': firstSchema,
  '0002-profiles-and-questions': profilesAndQuestions,
  '0003-lines-of-files': linesOfFiles,
  '0004-signs-of-life': signsOfLife,
  '0005-uploads-and-repairs': uploadsAndRepairs,
  '0006-history-and-webhooks': historyAndWebhooks,
  '0007-merges-and-reassignments': mergesAndReassignments,
  '0008-console-passes': consolePasses,
  '0009-peers-checked-by-sets': peersCheckedBySets,
  '0010-rehearsed-objects': rehearsedObjects,
  '0011-pairs-found-by-index': pairsFoundByIndex,
  '0012-pairs-read-in-one-pass': pairsReadInOnePass,
};
