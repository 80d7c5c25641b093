export { type ErrorCode, type ErrorDetails, type Fault, PaybatchError } from './domain/errors.js';
export type { FieldMetadata, FormMetadata } from './domain/objects/form-metadata.js';
export type {
  Change,
  ChangePage,
  FieldChange,
  HistoryAction,
  HistoryEntry,
  RepairedCell,
} from './domain/history/entries.js';
export type {
  ErrorSummary,
  FormResponse,
  Job,
  JobCounts,
  JobState,
  SkipSummary,
  Status,
} from './domain/jobs.js';
export type { Kind, Operation } from './domain/kinds.js';
export type { LookupQuery } from './domain/lookup-query.js';
export type { Totals } from './domain/money.js';
export type {
  BillingObject,
  BillingType,
  Business,
  Customer,
  Payer,
  Payment,
  Resource,
} from './domain/objects/objects.js';
export type { JobOptions } from './domain/options.js';
export type { Grouping, LikelyDuplicates, TotalsGroup } from './domain/payers/readable.js';
export type { PeersCreated } from './domain/payers/side-effects.js';
export type { Agent, ApiKey, Permission } from './domain/permissions.js';
export type { Column, Preview, PreviewRow } from './domain/preview.js';
export type { Profile, ProfileFields, ProfileOptions, ValueMeanings } from './domain/profiles.js';
export type { Answer, Question } from './domain/questions.js';
export type { Reading, ZipMember } from './domain/reading.js';
export type { Cause, LineRef, OpenLine, RepairCounts, Repairs } from './domain/repair/repairs.js';
export type { Upload } from './domain/uploads.js';
export type { Delivery, DeliveryState, JobEndedEvent, Webhook } from './domain/webhooks/types.js';
export { connect } from './host/connect.js';
export type {
  ChangeControls,
  ChangeOptions,
  HistoryControls,
  UploadControls,
  WebhookControls,
} from './sessions/osid/control-types.js';
export type {
  AliasRequest,
  CustomerBatchAdminSession,
  CustomerBusinessAssignmentSession,
  MergeRequest,
  PayerBatchAdminSession,
  PayerBusinessAssignmentSession,
  PaymentBatchAdminSession,
  PaymentBusinessAssignmentSession,
  PaymentPeers,
  ReassignRequest,
  ResourceBatchAdminSession,
  ResourceBusinessAssignmentSession,
} from './sessions/osid/admin-types.js';
export type {
  Billing,
  BusinessControls,
  ConnectOptions,
  JobControls,
  KeyControls,
  ProfileControls,
  TypeControls,
} from './sessions/osid/billing-types.js';
export type {
  CustomerLookupSession,
  PayerLookupSession,
  PaymentLookupSession,
  ResourceLookupSession,
} from './sessions/osid/lookup-types.js';
export type {
  BatchOptions,
  DateInput,
  FieldValues,
  Form,
  List,
  ResponseList,
  Session,
} from './sessions/osid/session-types.js';
