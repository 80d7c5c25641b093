import type { Keyring } from '../../../db/access/keyring.js';
import { accountHash } from '../../../db/columns.js';
import type { Store } from '../../../db/objects/objects.js';
import { findSoleHolders } from '../../../db/payers/account-holders.js';
import { compactAccount } from '../../../domain/accounts.js';
import type { Counterparty } from '../../../domain/draft.js';
import type { StoredObject } from '../../../domain/objects/stored-object.js';

const maxKeptAccounts = 50_000;

export type Payer = Pick<StoredObject, 'id' | 'values'>;

interface KnownAccount {
  hash: string;
  /** Its only holder, if no merge or reassignment bears on it. */
  holder: Payer | undefined;
}

/** What a job has learnt about the accounts of a bank file. It never forgets, since a chunk relies on what it has seen. */
export class KnownAccounts {
  private readonly known = new Map<string, KnownAccount>();

  get isFull(): boolean {
    return this.known.size >= maxKeptAccounts;
  }

  private entryFor(account: string, keyring: Keyring): KnownAccount {
    let entry = this.known.get(account);
    if (entry) return entry;
    entry = { hash: accountHash(account, keyring), holder: undefined };
    // A copy, since a slice of a string keeps the whole chunk alive.
    this.known.set(structuredClone(account), entry);
    return entry;
  }

  hashOf(account: string, keyring: Keyring): string {
    return this.entryFor(account, keyring).hash;
  }

  /**
   * Most entries come from an account that one payer holds. Their names then decide nothing, and no entry before them
   * can change the answer, unless they name no bank where that payer does: the same number may turn up at another.
   */
  holderFor({ account, routing }: Counterparty): Payer | undefined {
    const holder = this.known.get(account ?? '')?.holder;
    const bank = holder?.values.bankRoutingNumber as string | null | undefined;
    return !bank || bank === (routing && compactAccount(routing)) ? holder : undefined;
  }

  async lookUp({ sql, keyring }: Store, businessNo: number, parties: Counterparty[]): Promise<void> {
    const wanted = new Set<KnownAccount>();
    for (const { account } of parties) if (account) wanted.add(this.entryFor(account, keyring));
    const entries = [...wanted].filter(({ holder }) => !holder);
    const hashes = entries.map(({ hash }) => hash);
    for (const [place, id, customerId, routing] of await findSoleHolders(sql, businessNo, hashes)) {
      const values = { customerId, bankRoutingNumber: routing && compactAccount(routing) };
      (entries[place] as KnownAccount).holder = { id, values };
    }
  }
}
