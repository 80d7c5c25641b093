import type { Keyring } from '../../../db/access/keyring.js';
import { accountHash } from '../../../db/columns.js';
import { findSoleHolders } from '../../../db/payers/account-holders.js';
import { compactAccount } from '../../../domain/accounts.js';
import type { StoredObject } from '../../../domain/objects/stored-object.js';
import type { JobScope } from '../job-scope.js';

const maxKeptAccounts = 50_000;

export type Payer = Pick<StoredObject, 'id' | 'values'>;

interface KnownAccount {
  hash: string;
  holder: Payer | undefined;
}

/** What a job has learnt about the accounts of a bank file. */
export class KnownAccounts {
  private readonly known = new Map<string, KnownAccount>();

  private entryFor(account: string, keyring: Keyring): KnownAccount {
    let entry = this.known.get(account);
    if (entry) return entry;
    if (this.known.size === maxKeptAccounts) this.known.clear();
    entry = { hash: accountHash(account, keyring), holder: undefined };
    // A copy, since a slice of a string keeps the whole chunk alive.
    this.known.set(structuredClone(account), entry);
    return entry;
  }

  hashOf(account: string, keyring: Keyring): string {
    return this.entryFor(account, keyring).hash;
  }

  /** Only a guess: that may have changed since, or have been rolled back. */
  lastHolderOf(account: string): Payer | undefined {
    return this.known.get(account)?.holder;
  }

  /** The accounts that one payer holds, and on which no merge or reassignment bears. */
  async lookUp({ sql, keyring, business }: JobScope, accounts: string[]): Promise<Map<string, Payer>> {
    const entries = accounts.map((account) => this.entryFor(account, keyring));
    const hashes = entries.map(({ hash }) => hash);
    const holders = new Map<string, Payer>();
    for (const [place, id, customerId, routing] of await findSoleHolders(sql, business.no, hashes)) {
      const values = { customerId, bankRoutingNumber: routing && compactAccount(routing) };
      holders.set(accounts[place] as string, { id, values });
    }
    entries.forEach((entry, place) => (entry.holder = holders.get(accounts[place] as string)));
    return holders;
  }
}
