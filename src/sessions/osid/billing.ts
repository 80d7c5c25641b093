import { parseArguments, undoOptions } from '../../domain/options.js';
import type { Kind } from '../../domain/kinds.js';
import { type Access, enter } from '../access.js';
import * as businesses from '../businesses.js';
import { changeControls, historyControls } from '../history/controls.js';
import * as jobs from '../jobs.js';
import * as keys from '../keys.js';
import * as profiles from '../profiles.js';
import * as repairs from '../repairs.js';
import * as types from '../types.js';
import { webhookControls } from '../webhooks/controls.js';
import { adminMethods, assignmentMethods } from './admin-session.js';
import { idempotent, nameOf } from './arguments.js';
import type {
  Billing,
  BusinessControls,
  JobControls,
  KeyControls,
  ProfileControls,
  TypeControls,
} from './billing-types.js';
import { responsesOf, type SignIn, listAll } from './lists.js';
import { lookupMethods } from './lookup-session.js';
import { openSession, type SessionCore } from './session.js';
import { uploadControls } from './upload-controls.js';

function jobControls(signIn: SignIn): JobControls {
  return {
    get: async (jobId) => jobs.getJob(await signIn(), nameOf(jobId, 'jobId')),
    list: (filters = {}) =>
      listAll(signIn, (caller, page) =>
        jobs.pageOfJobs(caller, parseArguments(jobs.jobListQuery, { ...filters, ...page })),
      ),
    wait: async (jobId, options) => jobs.awaitJob(await signIn(), nameOf(jobId, 'jobId'), options?.signal),
    results: (jobId, options = {}) =>
      responsesOf(signIn, nameOf(jobId, 'jobId'), parseArguments(jobs.resultFilter, options).status),
    preview: async (jobId, options = {}) =>
      repairs.getPreview(
        await signIn(),
        nameOf(jobId, 'jobId'),
        parseArguments(repairs.previewQuery, options),
      ),
    causes: (jobId) =>
      listAll(signIn, async (caller) => ({
        data: await repairs.allCauses(caller, nameOf(jobId, 'jobId')),
        nextCursor: null,
      })),
    openLines: (jobId, filters = {}) =>
      listAll(signIn, (caller, page) =>
        repairs.pageOfOpenLines(
          caller,
          nameOf(jobId, 'jobId'),
          parseArguments(repairs.openLinesQuery, { ...filters, ...page }),
        ),
      ),
    cancel: async (jobId) => jobs.cancelJob(await signIn(), nameOf(jobId, 'jobId')),
    retry: async (jobId, given = {}) => {
      const { idempotencyKey, ...changes } = parseArguments(repairs.retryBody.extend(idempotent), given);
      return responsesOf(
        signIn,
        (await jobs.retryJob(await signIn(), nameOf(jobId, 'jobId'), changes, idempotencyKey)).id,
      );
    },
    undo: async (jobId, given = {}) => {
      const { idempotencyKey, ...options } = parseArguments(undoOptions.extend(idempotent), given);
      return responsesOf(
        signIn,
        (await jobs.undoJob(await signIn(), nameOf(jobId, 'jobId'), options, idempotencyKey)).id,
      );
    },
  };
}

function businessControls(signIn: SignIn): BusinessControls {
  return {
    get: async (id) => businesses.getBusiness(await enter(await signIn(), id)),
    list: () => listAll(signIn, businesses.pageOfBusinesses),
    create: async (business) =>
      businesses.createBusiness(await signIn(), parseArguments(businesses.newBusiness, business)),
    update: async (id, changes) =>
      businesses.updateBusiness(
        await enter(await signIn(), id),
        parseArguments(businesses.businessChanges, changes),
      ),
    addChild: async (parentId, childId) =>
      businesses.addChild(await enter(await signIn(), parentId), childId),
    removeChild: async (parentId, childId) =>
      businesses.removeChild(await enter(await signIn(), parentId), childId),
  };
}

function typeControls(signIn: SignIn): TypeControls {
  return {
    get: async (id) => types.getType(await signIn(), nameOf(id, 'id')),
    list: () => listAll(signIn, types.pageOfTypes),
    define: async (type) => types.defineType(await signIn(), parseArguments(types.newType, type), true),
  };
}

function profileControls(signIn: SignIn): ProfileControls {
  const within = async (businessId: string): Promise<Access> => enter(await signIn(), businessId);
  return {
    list: (businessId) =>
      listAll(signIn, async (caller, page) => profiles.pageOfProfiles(await enter(caller, businessId), page)),
    get: async (businessId, name) => profiles.getProfile(await within(businessId), nameOf(name, 'name')),
    save: async (businessId, name, profile) =>
      profiles.putProfile(
        await within(businessId),
        nameOf(name, 'name'),
        parseArguments(profiles.profileBody, profile),
      ),
    delete: async (businessId, name) =>
      profiles.removeProfile(await within(businessId), nameOf(name, 'name')),
  };
}

function keyControls(signIn: SignIn): KeyControls {
  return {
    list: () => listAll(signIn, keys.pageOfKeys),
    create: async (key) => keys.createKey(await signIn(), parseArguments(keys.newKey, key)),
    revoke: async (keyId) => keys.revokeKey(await signIn(), nameOf(keyId, 'keyId')),
  };
}

export function createBilling(signIn: SignIn, lifecycle: Pick<Billing, 'startWorkers' | 'close'>): Billing {
  const session =
    <S>(kind: Kind, methods: (core: SessionCore) => object) =>
    (businessId: string): Promise<S> =>
      openSession<S>(signIn, kind, businessId, methods);
  return {
    getResourceBatchAdminSession: session('resources', adminMethods),
    getCustomerBatchAdminSession: session('customers', adminMethods),
    getPayerBatchAdminSession: session('payers', adminMethods),
    getPaymentBatchAdminSession: session('payments', adminMethods),
    getResourceLookupSession: session('resources', lookupMethods),
    getCustomerLookupSession: session('customers', lookupMethods),
    getPayerLookupSession: session('payers', lookupMethods),
    getPaymentLookupSession: session('payments', lookupMethods),
    getResourceBusinessAssignmentSession: session('resources', assignmentMethods),
    getCustomerBusinessAssignmentSession: session('customers', assignmentMethods),
    getPayerBusinessAssignmentSession: session('payers', assignmentMethods),
    getPaymentBusinessAssignmentSession: session('payments', assignmentMethods),
    jobs: jobControls(signIn),
    uploads: uploadControls(signIn),
    businesses: businessControls(signIn),
    types: typeControls(signIn),
    profiles: profileControls(signIn),
    history: historyControls(signIn),
    changes: changeControls(signIn),
    webhooks: webhookControls(signIn),
    keys: keyControls(signIn),
    ...lifecycle,
  };
}
