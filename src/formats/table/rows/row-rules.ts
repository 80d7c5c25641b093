import { type Fault, invalid } from '../../../domain/errors.js';
import type { JobOptions } from '../../../domain/options.js';
import type { ValueMeaning, ValueMeanings } from '../../../domain/profiles.js';
import { printable, quote } from '../../../domain/text.js';
import type { Cell } from '../../contract.js';
import { optionName } from '../plan/columns/column-map.js';
import { nullCell, type RowRule } from '../table-layout.js';
import { valueKey } from '../vocabulary.js';
import { anyCell, ruleOptions, type ToldRule, toldRules } from './told-rules.js';

/** What one cell says of its row. */
export interface Verdict {
  /** Undefined for a value that no rule knows. */
  meaning: ValueMeaning | undefined;
  /** An option gave it. */
  isTold?: boolean;
  /** An option names this very value. */
  isNamed?: boolean;
  /** Like `Status is "Failed"`. */
  said: string;
  fault?: Fault;
}

/** Where columns disagree, the later one here decides. A row that is left out need not be understood. */
const precedence: (ValueMeaning | undefined)[] = [
  'payment',
  'moneyOut',
  'reversal',
  'refund',
  undefined,
  'skip',
];
const maxRemembered = 1000;

function meaningFinder(values: ValueMeanings): (key: string) => ValueMeaning | undefined {
  const listed = (Object.entries(values) as [ValueMeaning, string[]][]).flatMap(([meaning, texts]) =>
    texts.map((text) => [valueKey(text), meaning] as const),
  );
  const whole = new Map(listed);
  const starts = listed
    .filter(([key, meaning]) => key.endsWith('*') && (key !== '*' || meaning === 'payment'))
    .sort(([a], [b]) => b.length - a.length);
  return (key) => whole.get(key) ?? starts.find(([start]) => key.startsWith(start.slice(0, -1)))?.[1];
}

/** All the rules on one column. The options outrank what a profile or evidence says. */
export class ColumnRule {
  private readonly meaningOf: (key: string) => ValueMeaning | undefined;
  private readonly verdicts = new Map<string, Verdict>();
  private lastText = '';
  private lastVerdict: Verdict | undefined;

  constructor(
    readonly column: number,
    private readonly name: string,
    private readonly rule: RowRule | undefined,
    private readonly told: ToldRule | undefined,
  ) {
    this.meaningOf = meaningFinder(rule?.values ?? {});
  }

  /** The first thousand values that it has met. */
  get seen(): [text: string, Verdict][] {
    return [...this.verdicts].map(([cell, verdict]) => [cell === nullCell ? '' : cell.trim(), verdict]);
  }

  judge(cell: Cell | undefined): Verdict {
    const text = cell ?? '';
    // Comparing with the last cell is quicker than hashing this one.
    if (this.lastVerdict && text === this.lastText) return this.lastVerdict;
    this.lastText = text;
    return (this.lastVerdict = this.lookUp(text));
  }

  private lookUp(text: string): Verdict {
    let verdict = this.verdicts.get(text);
    if (verdict) return verdict;
    const trimmed = text === nullCell ? '' : text.trim();
    verdict = this.decide(trimmed);
    verdict.isNamed = ruleOptions.some((option) => this.told?.[option].has(valueKey(trimmed)));
    // A copy, since a slice would keep its whole piece of the file alive.
    if (this.verdicts.size < maxRemembered || verdict.isNamed)
      this.verdicts.set(structuredClone(text), verdict);
    return verdict;
  }

  private decide(text: string): Verdict {
    const { told, name } = this;
    const key = valueKey(text);
    const said = `${/^#\d+$/.test(name) ? `Column ${name.slice(1)}` : printable(name)} is ${text ? quote(text) : 'empty'}`;
    if (told?.skip.has(key)) return { meaning: 'skip', isTold: true, said };
    if (told?.skip.has(anyCell))
      return { meaning: 'skip', isTold: true, said: 'The option skip leaves out every row' };
    if (told?.refund.has(key)) return { meaning: 'refund', isTold: true, said };
    const meaning = this.meaningOf(key);
    if (told && told.only.size > 0 && !told.only.has(anyCell)) {
      if (!told.only.has(key)) return { meaning: 'skip', isTold: true, said };
      if (meaning === undefined || meaning === 'skip') return { meaning: 'payment', isTold: true, said };
    }
    if (meaning !== undefined || !this.rule?.closed) return { meaning: meaning ?? 'payment', said };
    const cure = 'Correct the cell, or retry with that value in the option only, skip or refund.';
    return { meaning, said, fault: invalid(null, `${said}, which is not known to be a payment. ${cure}`) };
  }
}

/** Says of each row whether it counts, by the values in its status, type and direction columns. */
export class RowRules {
  readonly columns: ColumnRule[];

  /** The rules of `earlier` are kept, with the values that they have met. */
  constructor(headers: string[], rules: RowRule[], options: JobOptions, earlier?: RowRules) {
    const told = toldRules(headers, options);
    const columns = new Set([...told, ...rules].map(({ column }) => column));
    this.columns = [...columns].map((column) => {
      const onColumn = <T extends { column: number }>(all: T[]): T | undefined =>
        all.find((each) => each.column === column);
      return (
        earlier?.on(column) ??
        new ColumnRule(column, optionName(headers, column), onColumn(rules), onColumn(told))
      );
    });
  }

  hasMet(column: number, key: string): boolean {
    return this.on(column)?.seen.some(([text]) => valueKey(text) === key) ?? false;
  }

  on(column: number): ColumnRule | undefined {
    return this.columns.find((rule) => rule.column === column);
  }

  /** The verdict that decides the row, or undefined if it simply counts. `goesOut` is set if any says money out. */
  judge(cells: Cell[]): (Verdict & { goesOut: boolean }) | undefined {
    let deciding: Verdict | undefined;
    let goesOut = false;
    for (const rule of this.columns) {
      const verdict = rule.judge(cells[rule.column]);
      if (verdict.meaning === 'payment') continue;
      goesOut ||= verdict.meaning === 'moneyOut';
      if (!deciding || precedence.indexOf(verdict.meaning) > precedence.indexOf(deciding.meaning))
        deciding = verdict;
    }
    return deciding && { ...deciding, goesOut };
  }
}
