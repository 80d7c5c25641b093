import type { ReadRequest } from '../../contract.js';
import { Head } from '../survey/head.js';
import type { TableSurvey } from '../survey/table-survey.js';
import { columnOf, type TableLayout } from '../table-layout.js';
import { bindColumns, unreadColumns } from './columns/column-binding.js';
import { optionName } from './columns/column-map.js';
import type { Doubt } from './doubts.js';
import { takesEvidence } from './profile-match.js';

/** A table that has been read through, while the steps of its plan settle one thing after another. */
export class Settling {
  readonly doubts: Doubt[] = [];
  /** Each about something that could make the total wrong. */
  readonly warnings: string[] = [];
  readonly takesEvidence: boolean;
  /** Of the rows that go out, and of those with no payer, how many a rule has accounted for. */
  readonly explained = { outgoing: 0, unnamed: 0 };

  constructor(
    readonly layout: TableLayout,
    readonly request: ReadRequest,
    readonly head: Head,
    readonly survey: TableSurvey,
    public isStatement: boolean,
  ) {
    this.takesEvidence = takesEvidence(request);
  }

  get unread(): number[] {
    return unreadColumns(this.layout, this.request);
  }

  /** The first rows, and then those that a lookout has kept, some of which may be among the first too. */
  sample(name: 'texts' | 'parts' | 'holders'): Head {
    return new Head([...this.head.rows, ...(this.survey.watched.lookouts[name]?.rows ?? [])]);
  }

  /** The fields that a column is taken as, but for a payer that is still being asked about. */
  targetsOf(column: number): string[] {
    const isOffered = this.survey.watched.offered.payerId.includes(column);
    return this.layout.bindings.flatMap((each) =>
      each.column === column && !(isOffered && each.target === 'payerId') ? each.target : [],
    );
  }

  /** Two columns may speak of the same rows, so only the one that accounts for most is believed. */
  explain(outgoing: number, unnamed: number): void {
    this.explained.outgoing = Math.max(this.explained.outgoing, outgoing);
    this.explained.unnamed = Math.max(this.explained.unnamed, unnamed);
  }

  /** Binds a column that only the whole file has shown the meaning of. */
  bindLate(column: number, target: string): void {
    const { layout } = this;
    const name = optionName(layout.headers, column);
    const kept = layout.bindings
      .filter((each) => each.column === column)
      .map((each) => `${name}=${each.target}`);
    layout.implied = [...(layout.implied ?? []), ...kept, `${name}=${target}`];
    layout.bindings = bindColumns(layout, this.request);
  }

  noteDirection(column: number): void {
    if (columnOf(this.layout.bindings, 'direction') === undefined) this.bindLate(column, 'direction');
    if (!this.layout.profile?.builtIn) this.isStatement = true;
  }
}
