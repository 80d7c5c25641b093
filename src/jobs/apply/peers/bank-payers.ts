import { loadObjects } from '../../../db/objects/objects.js';
import { findPayersFor } from '../../../db/payers/account-holders.js';
import { type Account, savePaymentAccounts } from '../../../db/payers/reassignments.js';
import { compactAccount, maskAccount } from '../../../domain/accounts.js';
import type { Counterparty } from '../../../domain/draft.js';
import { Fault } from '../../../domain/errors.js';
import { formatObjectId } from '../../../domain/ids.js';
import { specs } from '../../../domain/kinds.js';
import type { StoredObject } from '../../../domain/objects/stored-object.js';
import { listOf, quote } from '../../../domain/text.js';
import { unidentified } from '../../../formats/bank/entry-rows.js';
import { NotYet } from '../../queue/attempts.js';
import { notFound } from '../form.js';
import type { JobScope } from '../job-scope.js';
import type { PendingWrites } from '../pending-writes.js';
import { lockNamesFirst } from '../try-quickly.js';
import { CorrectedPayers } from './corrected-payers.js';
import type { Payer } from './known-accounts.js';
import { severalCure } from './namesakes.js';
import { isOneOfOurIds, ourIdCure, type Peers } from './peers.js';

function accountOf(payer: StoredObject): string | undefined {
  const account = payer.values.bankAccountNumber as string | undefined;
  return account ? compactAccount(account) : undefined;
}

/** One account number at two banks is two accounts. */
function banksAt(payer: Payer, { routing }: Counterparty): 'yes' | 'no' | 'perhaps' {
  const known = payer.values.bankRoutingNumber as string | null | undefined;
  if (!known || known === routing) return 'yes';
  if (!routing) return 'perhaps';
  return compactAccount(known) === compactAccount(routing) ? 'yes' : 'no';
}

function holds(payer: StoredObject, party: Counterparty): boolean {
  return accountOf(payer) === party.account && banksAt(payer, party) !== 'no';
}

function isSame({ id, values }: Payer, other: Payer | undefined): boolean {
  const { customerId, bankRoutingNumber } = other?.values ?? {};
  return (
    id === other?.id && values.customerId === customerId && values.bankRoutingNumber === bankRoutingNumber
  );
}

function hasNoMeans({ values }: StoredObject): boolean {
  return !values.usesActivity && !values.usesCash && !values.creditCardNumber && !values.bankAccountNumber;
}

/** Finds the payer of a bank's entry: by what was corrected before, then by account, then by name. */
export class BankPayers {
  private readonly payers = new Map<number, StoredObject>();
  /** Payers by account hash, and by display name in lower case. */
  private readonly byKey = new Map<string, Set<StoredObject>>();
  /** The only holder of each account: as `load` found it, or as `guess` took it. */
  private holders = new Map<string, Payer>();
  private readonly corrected = new CorrectedPayers();
  private readonly paymentAccounts = new Map<number, Account>();

  constructor(
    private readonly scope: JobScope,
    private readonly peers: Peers,
    private readonly writes: PendingWrites,
  ) {}

  async load(parties: Counterparty[]): Promise<void> {
    if (parties.length === 0) return;
    // Bank files take turns: no index keeps apart two payers of one account, or a batch's sum and its parts.
    await lockNamesFirst(this.scope);
    const accounts = new Set(parties.map(({ account }) => account).filter((account) => account !== null));
    this.holders = await this.scope.memory.accounts.lookUp(this.scope, [...accounts]);
    const unknown = parties.filter((party) => !this.known(party));
    const distinct = new Map(unknown.map((party) => [JSON.stringify(party), party]));
    if (distinct.size > 0) await this.loadCandidates([...distinct.values()]);
  }

  /** In place of `load`: whether the job has met the entry's payer. `confirmGuesses` must follow. */
  guess(party: Counterparty): boolean {
    const { account } = party;
    const holder = account && !this.holders.has(account) && this.scope.memory.accounts.lastHolderOf(account);
    if (holder) this.holders.set(account, holder);
    return this.known(party) !== undefined;
  }

  async confirmGuesses(): Promise<boolean> {
    const found = await this.scope.memory.accounts.lookUp(this.scope, [...this.holders.keys()]);
    return [...this.holders].every(([account, holder]) => isSame(holder, found.get(account)));
  }

  /**
   * Most entries come from an account that one payer holds. Their names then decide nothing, and no entry before them
   * can change the answer, unless they name no bank where that payer does: the same number may turn up at another.
   */
  private known(party: Counterparty): Payer | undefined {
    const { name, account } = party;
    if (!account) {
      const named = this.peers.get('payers', name ?? this.unidentified);
      return named && { id: named.id, values: { customerId: named.customerId } };
    }
    const holder = this.holders.get(account);
    return holder && banksAt(holder, party) === 'yes' ? holder : undefined;
  }

  private async loadCandidates(parties: Counterparty[]): Promise<void> {
    const { sql, business, options } = this.scope;
    const hashes = new Set(parties.flatMap(({ account }) => (account ? this.hashOf(account) : [])));
    const names = new Set(parties.map(({ name }) => name ?? this.unidentified));
    await this.peers.match('payers', await this.peers.lookUp('payers', names));
    await this.corrected.load(
      this.scope,
      parties.flatMap((party) => this.accountIn(party) ?? []),
      [...names],
    );
    const found = await findPayersFor(sql, business.no, [...hashes], [...names]);
    const named = [...names].flatMap((name) => this.peers.meantBy('payers', name));
    const ids = [...found.map(([, id]) => id), ...named, ...this.corrected.ids];
    const lock = options.createMissing && !this.scope.rehearsal ? 'no key update' : 'none';
    for (const [id, payer] of await loadObjects(this.scope, 'payers', ids, lock)) this.payers.set(id, payer);
    // A payer that the job remembered was merged or deleted while this chunk waited for its turn.
    if (named.some((id) => !this.payers.has(id))) throw new NotYet();
    for (const [key, id] of found) this.index(key, this.payers.get(id));
    const unsure = parties.filter(
      (party) => this.withAccount(party).length === 0 && (options.createMissing || !party.name),
    );
    const displayNames = [...new Set(unsure.map(({ name }) => name ?? this.unidentified))];
    const mayBeMade = [...displayNames, ...unsure.map((party) => this.secondName(party))];
    if (mayBeMade.length > 0) await this.peers.prepareToMake(new Map([['payers', mayBeMade]]), displayNames);
  }

  private accountIn({ account, routing }: Counterparty): Account | undefined {
    return account ? { hash: this.hashOf(account), routing: routing && compactAccount(routing) } : undefined;
  }

  private loaded(ids: (number | undefined)[]): StoredObject[] {
    return [...new Set(ids)].flatMap((id) => this.payers.get(id ?? 0) ?? []);
  }

  /** A reassignment of this payment will take its account along. */
  noteAccount(paymentId: number, party: Counterparty): void {
    const account = this.accountIn(party);
    if (account) this.paymentAccounts.set(paymentId, account);
  }

  write(): Promise<void> {
    return savePaymentAccounts(this.scope.sql, this.paymentAccounts);
  }

  /** Who gets the entries that name nobody. */
  private get unidentified(): string {
    return this.scope.options.defaultPayer ?? unidentified;
  }

  private hashOf(account: string): string {
    return this.scope.memory.accounts.hashOf(account, this.scope.keyring);
  }

  private index(key: string, payer: StoredObject | undefined): void {
    if (payer)
      this.byKey.set(
        key.toLowerCase(),
        (this.byKey.get(key.toLowerCase()) ?? new Set<StoredObject>()).add(payer),
      );
  }

  /** For the holder of a second account under one name. The hash tells them apart without showing the account. */
  private secondName({ name, account, routing }: Counterparty): string {
    return `${name ?? this.unidentified} #${this.hashOf(`${routing ?? ''}/${account ?? ''}`).slice(0, 8)}`;
  }

  private withAccount(party: Counterparty): StoredObject[] {
    const account = this.accountIn(party);
    if (!account) return [];
    const chosen = this.loaded([this.corrected.chosenFor(account)]);
    if (chosen.length > 0) return chosen;
    const holders = [...(this.byKey.get(account.hash) ?? [])].filter((payer) => holds(payer, party));
    return this.loaded([...holders.map(({ id }) => id), ...this.corrected.heirsOfAccount(account)]);
  }

  private candidates(party: Counterparty): StoredObject[] {
    const name = party.name ?? this.unidentified;
    const holder = this.payers.get(this.peers.get('payers', name)?.id ?? 0);
    const heirs = this.corrected.heirsOfName(name);
    const bearers = [
      ...(this.byKey.get(name.toLowerCase()) ?? []),
      ...this.peers.fitting('payers', name),
      ...heirs,
    ];
    const namesakes = this.loaded(bearers.map(({ id }) => id));
    const byAccount = this.withAccount(party);
    if (byAccount.length > 0) {
      const named = byAccount.filter((payer) => payer === holder || namesakes.includes(payer));
      return named.length > 0 ? named : byAccount;
    }
    const fits = (payer: StoredObject): boolean =>
      !party.name ||
      !party.account ||
      accountOf(payer) === undefined ||
      heirs.some(({ id, hadAccount }) => id === payer.id && !hadAccount);
    return holder && fits(holder) ? [holder] : namesakes.filter(fits);
  }

  /** Finds or makes the payer. Call it last: nothing may fail the form after it. */
  obtain(party: Counterparty, line: number): Payer | Fault {
    const known = this.known(party);
    if (known) return known;
    const { options, business } = this.scope;
    const [payer, ...others] = this.candidates(party);
    const who =
      quote(party.name ?? this.unidentified) +
      (party.account ? ` with the account ${maskAccount(party.account)}` : '');
    if (payer && others.length > 0) {
      const ids = listOf(
        [payer, ...others].slice(0, 3).map(({ id }) => formatObjectId('payers', id)),
        'or',
      );
      return new Fault('INVALID_ARGUMENT', 'payerId', `${who} could be the payer ${ids}. ${severalCure}`);
    }
    if (!payer && party.name && !options.createMissing) {
      const message = `No payer is known as ${who} in business "${business.id}". Create one, or pass the option createMissing.`;
      return new Fault('NOT_FOUND', 'payerId', message);
    }
    if (!payer) return this.make(party, line);
    // Having learnt this account, the payer will not be taken for the holder of another.
    if (
      options.createMissing &&
      party.name &&
      party.account &&
      hasNoMeans(payer) &&
      this.withAccount(party).length === 0
    ) {
      this.writes.update(
        'payers',
        payer,
        { ...payer.values, bankAccountNumber: party.account, bankRoutingNumber: party.routing },
        line,
      );
      this.index(this.hashOf(party.account), payer);
    }
    return payer;
  }

  private make(party: Counterparty, line: number): StoredObject | Fault {
    const displayName = party.name ?? this.unidentified;
    if (isOneOfOurIds(displayName))
      return notFound(specs.payers, this.scope.business, 'payerId', displayName, ourIdCure);
    const externalId = [displayName, this.secondName(party)].find((name) => !this.peers.get('payers', name));
    if (!externalId) {
      return new Fault(
        'ALREADY_EXISTS',
        'payerId',
        `The payer ${quote(this.secondName(party))} has another account by now. Rename it, then retry.`,
      );
    }
    const means =
      party.name && party.account
        ? { bankAccountNumber: party.account, bankRoutingNumber: party.routing }
        : undefined;
    const payer = this.peers.makePayer({ externalId, displayName, ...means }, line);
    this.payers.set(payer.id, payer);
    this.index(displayName, payer);
    if (means) this.index(this.hashOf(means.bankAccountNumber), payer);
    return payer;
  }
}
