import type { Question } from '../../../domain/questions.js';
import { unidentified } from '../../bank/entry-rows.js';
import type { ReadRequest } from '../../contract.js';
import { RowRules } from '../rows/row-rules.js';
import type { Footer } from '../rows/side-rows.js';
import { checkToldRules } from '../rows/told-rules.js';
import type { Head } from '../survey/head.js';
import { RivalWatch } from '../survey/rival-watch.js';
import { TableSurvey, type Watched } from '../survey/table-survey.js';
import { columnOf, columnsOf, type RowRule, syntaxOf, type TableLayout } from '../table-layout.js';
import { choosePaymentColumns } from './columns/choose-columns.js';
import { bindColumns, bindMapped, unreadColumns } from './columns/column-binding.js';
import { columnsNamed } from './columns/column-map.js';
import { askBetweenRivals, askForColumn } from './questions/column-questions.js';
import { isNamed, namesStatus, namesType } from './columns/column-roles.js';
import { questionsOf, stopInDoubt } from './doubts.js';
import { lookoutsFor } from './lookouts.js';
import { type ColumnDoubt, OpenColumns } from './columns/open-columns.js';
import { chooseProfile, impliedMap, takesEvidence, underProfile } from './profile-match.js';
import { doubtsAboutNames } from './columns/required-columns.js';
import { askAboutParts } from './questions/parts-question.js';
import { askCurrency, askDefaultPayer, askNegatives } from './questions/row-questions.js';
import { settleMoney } from './settle-money.js';
import { settleRules } from './rules/settle-rules.js';
import { settleSpelling } from './settle-spelling.js';
import { settleYear } from './settle-year.js';
import { Settling } from './settling.js';
import { doubtsAboutTotal } from './questions/total-questions.js';
import { totalWarnings } from './total-warnings.js';

/** How many distinct values are kept of a column that is called a status or a type, and of any other. */
const keptValues = { named: 300, other: 20 };

/** What a file shows before its first row is staged. */
export interface Opening {
  headers: string[];
  origin: TableLayout['origin'];
  head: Head;
  headerLine?: number;
  /** The column in which payers stand as headings above their rows. */
  heading?: number;
}

export interface Settled {
  warnings: string[];
  questions: Question[];
  payers: string[];
}

/**
 * What a table means. The profile, the options and the first rows decide its columns; every row is then surveyed; and
 * at the end the rest is settled into the layout, or the file stops with its questions.
 */
export class TablePlan {
  readonly layout: TableLayout;
  readonly survey: TableSurvey;
  readonly isStatement: boolean = false;
  private readonly request: ReadRequest;
  private doubts: ColumnDoubt[] = [];
  private warnings: string[] = [];

  constructor(
    private readonly opening: Opening,
    private readonly asked: ReadRequest,
  ) {
    const { headers, origin, head, heading, headerLine } = opening;
    const profile = chooseProfile(headers, asked);
    const request = (this.request = underProfile(asked, profile, headers));
    const layout: TableLayout = {
      type: 'table',
      origin,
      headers,
      bindings: [],
      map: request.options.map ?? [],
    };
    this.layout = Object.assign(layout, profile && { profile, implied: impliedMap(profile, request) });
    asked.onOpening?.(layout, head.rows);
    if (takesEvidence(request)) {
      const open = new OpenColumns(layout, head, request);
      const known = { heading, profile };
      this.isStatement = choosePaymentColumns(open, known);
      this.doubts = open.doubts;
      this.warnings = open.warnings;
      if (open.namesNobody) layout.unnamedPayer = unidentified;
      if (open.implied.length > 0) layout.implied = [...(layout.implied ?? []), ...open.implied];
    }
    this.bind();
    if (origin !== 'json') {
      checkToldRules(headers, asked.options);
      stopInDoubt(doubtsAboutNames(layout, head, request, headerLine));
    }
    this.survey = new TableSurvey(layout, this.watched());
  }

  /** JSON gains columns as it is read. */
  rebind(): void {
    this.bind();
    this.survey.followBindings();
  }

  private bind(): void {
    const { layout, request } = this;
    layout.bindings = bindColumns(layout, request);
    const rules = Object.entries(layout.profile?.values ?? {}).flatMap(([name, values]): RowRule[] => {
      const column = this.ruledColumn(name);
      return column === undefined ? [] : [{ column, values, closed: true }];
    });
    const silenced = this.ignored({ ...layout, implied: [] });
    if (rules.length > 0) layout.rules = rules.filter(({ column }) => !silenced.includes(column));
  }

  /** Of the columns in `A|B`, the first that is filled: a provider leaves a newer column empty in older rows. */
  private ruledColumn(name: string): number | undefined {
    const { headers, head } = this.opening;
    const choices = headers.includes(name)
      ? []
      : name.split('|').flatMap((each) => columnsNamed(headers, each));
    return (
      choices.find((column) => !head.shape(column).isEmpty) ?? columnsNamed(this.layout.headers, name)[0]
    );
  }

  private ignored(layout = this.layout): number[] {
    return columnsOf(bindMapped(layout, this.request), 'ignore');
  }

  /** The column is the payer only until a question is answered. */
  private standsInForPayer(column: number): boolean {
    return this.doubts.some(
      ({ field, offers, areRivals }) => field === 'payerId' && !areRivals && offers[0]?.column === column,
    );
  }

  private valuesToKeep(column: number): number {
    const { headers, bindings, rules } = this.layout;
    const targets = bindings.filter((each) => each.column === column).map(({ target }) => target);
    if (rules?.some((rule) => rule.column === column) || targets.includes('direction'))
      return keptValues.named;
    // A column of free text that is in use may still turn out to hold debit and credit marks.
    const isOpen =
      this.standsInForPayer(column) ||
      targets.every((target) => syntaxOf(target) === 'text' && target !== 'creditCardCode');
    if (!takesEvidence(this.request) || !isOpen || this.ignored().includes(column)) return 0;
    const name = headers[column] ?? '';
    return namesStatus(name) || namesType(name) ? keptValues.named : keptValues.other;
  }

  private watched(): Watched {
    const { layout, request, doubts } = this;
    const { headers, profile } = layout;
    const offered = (field: string): number[] =>
      doubts
        .filter((doubt) => doubt.field === field)
        .flatMap(({ offers }) => offers.map(({ column }) => column));
    const isRefunded = (column: number): boolean =>
      profile?.refundedColumns
        ? profile.refundedColumns.some((name) => columnsNamed(headers, name)[0] === column)
        : isNamed(headers[column] ?? '', 'refunded') &&
          !layout.bindings.some((each) => each.column === column);
    const ignored = this.ignored({ ...layout, implied: [] });
    return {
      rivals: doubts
        .filter(({ areRivals }) => areRivals)
        .map(({ field }) => new RivalWatch(field, offered(field))),
      offered: {
        amount: offered('amount'),
        paymentDate: offered('paymentDate'),
        payerId: offered('payerId'),
      },
      refunded: takesEvidence(request)
        ? [...headers.keys()].filter((column) => isRefunded(column) && !ignored.includes(column))
        : [],
      lookouts: takesEvidence(request)
        ? lookoutsFor({
            layout,
            head: this.opening.head,
            isStatement: this.isStatement,
            unread: unreadColumns(layout, request),
          })
        : {},
      lacksYears:
        request.options.year !== undefined ||
        columnsOf(layout.bindings, 'paymentDate').some(
          (column) => this.opening.head.shape(column).holdsYearless,
        ),
      known: (earlier) => new RowRules(headers, layout.rules ?? [], request.options, earlier),
      valuesToKeep: (column) => this.valuesToKeep(column),
    };
  }

  /** The fields whose column must be asked for. */
  private askColumns(settling: Settling): string[] {
    const { survey, opening, request } = this;
    return this.doubts.flatMap((doubt) => {
      const clash = survey.watched.rivals.find(({ field }) => field === doubt.field)?.clash;
      const isMissing =
        !doubt.areRivals &&
        !request.options.onExisting &&
        (opening.origin !== 'json' || columnOf(this.layout.bindings, doubt.field) === undefined);
      if (clash) settling.doubts.push(askBetweenRivals(settling, doubt, clash));
      else if (isMissing) settling.doubts.push(askForColumn(settling, doubt, opening.headerLine));
      return clash || isMissing ? doubt.field : [];
    });
  }

  private somePayers(): string[] {
    const { layout, survey, opening, request } = this;
    const columns = [...columnsOf(layout.bindings, 'payerId'), ...survey.watched.offered.payerId];
    const unnamed = survey.unnamed.count > 0 || survey.watched.offered.payerId.length > 0;
    return [
      ...columns.flatMap((column) => opening.head.shape(column).distinct),
      ...(unnamed ? [request.options.defaultPayer ?? layout.unnamedPayer ?? unidentified] : []),
    ];
  }

  /** After the last row. Throws if the file's meaning is in doubt. */
  settle(footer?: Footer): Settled {
    const { layout, request, survey, opening } = this;
    if (layout.origin === 'json' && survey.rows > 0) checkToldRules(layout.headers, this.asked.options);
    const settling = new Settling(layout, request, opening.head, survey, this.isStatement);
    const inDoubt = this.askColumns(settling);
    settleRules(settling);
    settleMoney(settling);
    settleSpelling(settling, inDoubt);
    settleYear(settling);
    if (settling.takesEvidence) {
      const negatives = inDoubt.includes('amount')
        ? survey.offeredAmounts.map(([, each]) => each.negatives)
        : [];
      const parts = inDoubt.includes('amount') ? undefined : askAboutParts(settling);
      settling.doubts.push(...(parts ? [parts] : []), ...doubtsAboutTotal(settling));
      const payer = inDoubt.includes('payerId') ? undefined : askDefaultPayer(settling);
      settling.doubts.push(
        ...[askCurrency(settling), askNegatives(settling, negatives), payer].filter(
          (doubt) => doubt !== undefined,
        ),
      );
    }
    const payers = settling.takesEvidence && !layout.profile?.options?.createMissing ? this.somePayers() : [];
    stopInDoubt(settling.doubts, payers, layout.profile?.options?.matchNames);
    return {
      warnings: [...totalWarnings(settling, footer), ...this.warnings],
      questions: questionsOf(settling.doubts),
      payers,
    };
  }
}
