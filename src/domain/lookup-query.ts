/** What to look up, and through which views. Filters combine. */
export interface LookupQuery {
  view?: 'comparative' | 'plenary';
  scope?: 'isolated' | 'federated';
  /** Only those effective now. */
  effective?: boolean;
  /** Show card and account numbers; needs the permission `reveal`. */
  reveal?: boolean;
  /** Add the name of each peer, such as `payerName`. */
  expand?: 'names';
  /** Text to find in names, keys and references, whatever its case, accents, spacing and punctuation. */
  q?: string;
  id?: string[];
  genusType?: string;
  parentGenusType?: string;
  recordType?: string;
  resourceId?: string;
  customerId?: string;
  payerId?: string;
  periodId?: string;
  customerNumber?: string;
  jobId?: string;
  /** Payments that any job of this job's file created: its retries and corrections too. */
  fileOf?: string;
  /** Payments by date, the latest first. */
  order?: 'newest';
  from?: string;
  to?: string;
}
