/** A file that is sent in pieces and kept for a while, so that jobs can read it. */
export interface Upload {
  /** For the job option `upload`. */
  id: string;
  fileName: string | null;
  /** Null until its sender has said. */
  length: number | null;
  /** The bytes that are stored. It is whole once this equals `length`. */
  offset: number;
  /** What it was created with. `filename` gives `fileName`. */
  metadata: Record<string, string>;
  /** New bytes or a new job put this off. */
  expiresAt: string;
  /** This key's newest job of these bytes, dry runs aside. Null until the upload has been read. */
  jobId: string | null;
}
