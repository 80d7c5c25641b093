import { type Fault, invalid } from '../../domain/errors.js';
import { replyFields } from '../../domain/kinds.js';
import { describeLimit, limits } from '../../domain/limits.js';
import { withEvidentPoint, withoutExponent } from '../cells/amount-text.js';
import type { Cell, ReadRequest, Row, RowKeys } from '../contract.js';
import { isOutcomeColumn } from '../results/csv-writer.js';
import { isOversized, oversizedFault } from '../form-size.js';
import { quoteColumn, targetsOf } from '../table/plan/columns/column-names.js';
import { TablePlan } from '../table/plan/table-plan.js';
import { rivalKeyResolver } from '../table/rows/rival-keys.js';
import {
  removeSecurityCodes,
  securityCodeColumns,
  withoutNestedCodes,
} from '../table/rows/security-codes.js';
import { tableKeysReader } from '../table/rows/table-decoder.js';
import { type TableLayout, nullCell, syntaxOf } from '../table/table-layout.js';
import { headerOf, openingOf, type Paths, withPaths } from './json-head.js';
import type { FormText } from './json-splitters.js';
import { type Entry, entriesOf, extentOf, isJson, stringValue } from './json-values.js';

const dropped = -1;
/** Room is kept for the fields' own names, so that one form's many keys cannot shut them out. */
const maxOtherKeys = limits.maxColumns - 30;

function failed(line: number, fault: Fault): Row {
  return { line, cells: [], fault };
}

/** Turns JSON forms into the rows of a table that gains a column with each new key. */
export class JsonRows {
  readonly layout: TableLayout;
  readonly plan: TablePlan;
  private readonly paths: Paths;
  keysOf: (row: Row) => RowKeys = () => ({});
  private readonly columns = new Map<string, number>();
  private targets: (string | undefined)[] = [];
  private codeColumns: number[] = [];
  private resolve: ReturnType<typeof rivalKeyResolver>;

  constructor(
    firstForms: FormText[],
    private readonly request: ReadRequest,
  ) {
    const { opening, paths } = openingOf(firstForms, request, maxOtherKeys);
    this.paths = paths;
    this.plan = new TablePlan(opening, request);
    this.layout = this.plan.layout;
    opening.keys.forEach((key, column) => this.columns.set(key, column));
    this.rebind();
  }

  /** Undefined if the text is not JSON. Such text is never staged: it could hold a security code anywhere. */
  take({ line, text }: FormText): Row | undefined {
    if (isOversized(text)) return failed(line, oversizedFault());
    if (/^.[^{[]*[{[]/s.test(text) && extentOf(text, 0).depth > limits.maxDepth) {
      return failed(line, invalid(null, describeLimit('maxDepth', 'The form', 'Flatten it.')));
    }
    if (!text.startsWith('{')) return isJson(text) ? this.takeBare(line, text) : undefined;
    const entries = entriesOf(text);
    return entries && this.takeEntries(line, withPaths(entries, this.paths));
  }

  private takeBare(line: number, text: string): Row {
    if (this.request.operation !== 'delete' || !/^["\d]/.test(text)) {
      return failed(line, invalid(null, 'A form must be a JSON object.'));
    }
    const id = text.startsWith('"') ? (stringValue(text) ?? '') : text;
    return this.takeEntries(line, [{ key: 'id', text: id, type: 'string' }]);
  }

  private takeEntries(line: number, entries: Entry[]): Row {
    if (entries.some(({ key }) => !this.columns.has(key)) && !this.addKeys(entries)) {
      return failed(
        line,
        invalid(null, describeLimit('maxColumns', 'The number of keys', 'Remove those not needed.')),
      );
    }
    const cells: Cell[] = [];
    let fault: Fault | undefined;
    for (const entry of entries) {
      const column = this.columns.get(entry.key) ?? dropped;
      if (column === dropped) continue;
      while (cells.length <= column) cells.push(null);
      fault ??= this.faultOf(entry, column, cells[column] !== null);
      cells[column] = this.cellOf(entry, column);
    }
    removeSecurityCodes(cells, this.codeColumns, false);
    if (fault) return { line, cells, fault };
    this.plan.survey.observe(this.resolve?.(cells).cells ?? cells, line);
    return { line, cells };
  }

  private faultOf({ key, type }: Entry, column: number, repeated: boolean): Fault | undefined {
    const target = this.targets[column];
    if (target === undefined) return undefined;
    if (repeated) return invalid(target, `The form has the key ${quoteColumn(key)} twice. Keep one.`);
    if (type !== 'nested' || target === 'records' || replyFields.includes(target)) return undefined;
    return invalid(target, `${target} must be a single value, not an object or a list.`);
  }

  private cellOf({ text, type }: Entry, column: number): string {
    const target = this.targets[column];
    if (type === 'string') return text;
    if (type === 'nested') return target === 'records' ? text : withoutNestedCodes(text);
    if (text === 'null') return nullCell;
    return target && syntaxOf(target) === 'amount' ? withEvidentPoint(withoutExponent(text)) : text;
  }

  /** False if they would be too many. */
  private addKeys(entries: Entry[]): boolean {
    const added = [...new Set(entries.map(({ key }) => key))].filter((key) => !this.columns.has(key));
    const fields = targetsOf(this.request);
    const hasOthers = added.some((key) => !fields.includes(key));
    if (hasOthers && this.columns.size + added.length > maxOtherKeys) return false;
    for (const key of added) {
      // A copy, since a slice would keep its whole piece of the file alive.
      const own = structuredClone(key);
      const name = headerOf(own);
      this.columns.set(own, isOutcomeColumn(name) ? dropped : this.layout.headers.push(name) - 1);
    }
    this.rebind();
    return true;
  }

  private rebind(): void {
    const { layout } = this;
    this.plan.rebind();
    this.targets = [];
    for (const { column, target } of layout.bindings) this.targets[column] = target;
    this.codeColumns = securityCodeColumns(layout.headers);
    this.keysOf = tableKeysReader(layout);
    this.resolve = rivalKeyResolver(layout);
  }
}
