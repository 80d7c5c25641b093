// What a business must hold, worked out from its input alone. It shares no code with the product.

export type Status = 'succeeded' | 'failed' | 'skipped';

/** A row of a payments file. Its reference shows which row a stored payment came from, and no index knows it. */
export interface PaymentRow {
  reference: string;
  externalId: string;
  payer: string;
  /** Zero is not a valid amount. */
  cents: number;
}

export interface Entry extends PaymentRow {
  aliases: string[];
  /** Shows an update that was applied twice. Undefined once an alias or undo may have moved it. */
  version: number | undefined;
}

/** No business has it, and no file that names it may create it. */
export const unknownPayer = 'Typo';

export function decimal(cents: number): string {
  const digits = String(Math.abs(cents)).padStart(3, '0');
  return `${cents < 0 ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

export function sumOf(rows: PaymentRow[]): number {
  return rows.reduce((sum, { cents }) => sum + cents, 0);
}

/** Applies forms one at a time, in input order. Entries are replaced, never changed, so a copy of the list is a snapshot. */
export class Ledger {
  entries: Entry[] = [];
  /** Each has a customer and a resource of its name. */
  readonly payers = new Set<string>();
  /** The payers that were merged away, each with the one that has its payments now. */
  survivors = new Map<string, string>();

  private find(externalId: string): Entry | undefined {
    return externalId ? this.entries.find((entry) => entry.externalId === externalId) : undefined;
  }

  private change(externalId: string, changed: (entry: Entry) => Entry[]): Status {
    const entry = this.find(externalId);
    if (!entry) return 'failed';
    this.entries = this.entries.toSpliced(this.entries.indexOf(entry), 1, ...changed(entry));
    return 'succeeded';
  }

  private survivorOf(payer: string): string {
    return this.survivors.get(payer) ?? payer;
  }

  create(row: PaymentRow, takesRefunds = false): Status {
    if (row.payer === unknownPayer || row.cents === 0 || (row.cents < 0 && !takesRefunds)) return 'failed';
    const earlier = this.find(row.externalId);
    if (earlier)
      return earlier.reference === row.reference && earlier.cents === row.cents ? 'skipped' : 'failed';
    this.entries = [...this.entries, { ...row, payer: this.survivorOf(row.payer), aliases: [], version: 1 }];
    this.payers.add(row.payer);
    return 'succeeded';
  }

  /** A bank's entry is known by its content. */
  receive(row: PaymentRow): Status {
    return this.entries.some(({ reference }) => reference === row.reference) ? 'skipped' : this.create(row);
  }

  update(externalId: string, cents: number): Status {
    return this.change(externalId, (entry) => [
      { ...entry, cents, version: entry.version && entry.version + 1 },
    ]);
  }

  alias(externalId: string, alias: string): Status {
    return this.change(externalId, (entry) => [
      { ...entry, aliases: [...entry.aliases, alias], version: undefined },
    ]);
  }

  private moved(entry: Entry, payer: string): Entry {
    return entry.payer === payer ? entry : { ...entry, payer, version: entry.version && entry.version + 1 };
  }

  reassign(externalId: string, payer: string): Status {
    return this.change(externalId, (entry) => [this.moved(entry, this.survivorOf(payer))]);
  }

  merge(payer: string, into: string): Status {
    const survivor = this.survivorOf(into);
    if (this.survivors.has(payer)) return this.survivorOf(payer) === survivor ? 'skipped' : 'failed';
    if (payer === survivor) return 'failed';
    this.entries = this.entries.map((entry) => (entry.payer === payer ? this.moved(entry, survivor) : entry));
    const earlier = [...this.survivors].map(([name, its]) => [name, its === payer ? survivor : its] as const);
    this.survivors = new Map([...earlier, [payer, survivor]]);
    return 'succeeded';
  }

  delete(externalId: string): Status {
    return this.change(externalId, () => []);
  }

  deleteForPayer(name: string): Status[] {
    const payer = this.survivorOf(name);
    const taken = this.entries.filter((entry) => entry.payer === payer);
    this.entries = this.entries.filter((entry) => entry.payer !== payer);
    return taken.map(() => 'succeeded');
  }

  undoTo(snapshot: Entry[], survivors: Map<string, string>): void {
    this.survivors = survivors;
    const untouched = new Set(this.entries);
    this.entries = snapshot.map((entry) => (untouched.has(entry) ? entry : { ...entry, version: undefined }));
  }
}
