import { findSurvivors } from '../../../db/payers/merges.js';
import { type Account, findCorrectedAccounts, findMergedPayers } from '../../../db/payers/reassignments.js';
import type { JobScope } from '../job-scope.js';

/** A payer that took over another's name, and whether that one was tied to an account. */
export interface Heir {
  id: number;
  hadAccount: boolean;
}

function keyOf({ hash, routing }: Account): string {
  return `${hash}/${routing ?? ''}`;
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  lists.set(key, [...(lists.get(key) ?? []), item]);
}

/** What merges and reassignments have taught about the accounts and names of some bank entries. */
export class CorrectedPayers {
  readonly ids = new Set<number>();
  private readonly chosen = new Map<string, number>();
  private readonly byAccount = new Map<string, number[]>();
  private readonly byName = new Map<string, Heir[]>();

  async load({ sql, business }: JobScope, given: Account[], names: string[]): Promise<void> {
    const accounts = [...new Map(given.map((account) => [keyOf(account), account])).values()];
    const byAccount = await findCorrectedAccounts(sql, business.no, accounts);
    const byName = await findMergedPayers(sql, business.no, names);
    const named = [...byAccount, ...byName].map(({ payerId }) => payerId);
    const survivors = await findSurvivors(sql, 'payers', business.no, named);
    for (const id of survivors.values()) this.ids.add(id);
    for (const { place, payerId, isReassigned } of byAccount) {
      const [key, id] = [keyOf(accounts[place] as Account), survivors.get(payerId)];
      if (id && isReassigned) this.chosen.set(key, id);
      else if (id) append(this.byAccount, key, id);
    }
    for (const { name, payerId, hadAccount } of byName) {
      const id = survivors.get(payerId);
      if (id) append(this.byName, name, { id, hadAccount });
    }
  }

  /** The payer to which a payment from this account was last reassigned. */
  chosenFor(account: Account): number | undefined {
    return this.chosen.get(keyOf(account));
  }

  heirsOfAccount(account: Account): number[] {
    return this.byAccount.get(keyOf(account)) ?? [];
  }

  heirsOfName(name: string): Heir[] {
    return this.byName.get(name) ?? [];
  }
}
