import { PaybatchError, invalid } from '../../domain/errors.js';
import { quote } from '../../domain/text.js';
import type { OpenFile, ReadRequest, Row } from '../contract.js';
import { noFormsWarning, summarizeTable } from '../table/plan/table-summary.js';
import { inBlocks } from '../bytes/text-blocks.js';
import type { TextSource } from '../bytes/text-decoding.js';
import { headRows } from '../table/survey/head.js';
import { JsonRows } from './json-rows.js';
import { foreignListAfter, type JsonShape, keySorter } from './json-shape.js';
import { type FormText, LineSplitter, ValueSplitter, notJson } from './json-splitters.js';
import { entriesOf } from './json-values.js';

const onePageWarning =
  'The file is one page of a longer list (has_more is true). Import the other pages too.';

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function checkTail({ tail, lastLine }: ValueSplitter, shape: JsonShape, request: ReadRequest): void {
  if (shape.type !== 'wrapped' && tail === '') return;
  const entries =
    shape.type === 'wrapped' ? entriesOf(`${'{"":'.repeat(shape.depth ?? 1)}0 ${tail}`) : undefined;
  if (!entries) throw notJson(lastLine, 'Check what follows the list of forms');
  const sortOf = keySorter(request);
  const lost = shape.depth
    ? foreignListAfter(tail, shape)
    : entries.find(({ key, type }) => sortOf(key) === (type === 'nested' ? 'list' : 'field'))?.key;
  if (!lost) return;
  const message = `The key ${quote(lost)} beside the list of forms would be lost. Move it into the forms.`;
  throw new PaybatchError('INVALID_ARGUMENT', message);
}

async function* splitForms(
  text: TextSource,
  shape: JsonShape,
  request: ReadRequest,
  warnings: string[],
): AsyncGenerator<FormText[]> {
  const splitter = shape.type === 'lines' ? new LineSplitter() : new ValueSplitter(shape.listStart);
  let afterReturn = false;
  for await (const block of inBlocks(text)) {
    yield splitter.push(withLineFeeds(afterReturn && block.startsWith('\n') ? block.slice(1) : block), false);
    afterReturn = block.endsWith('\r');
  }
  yield splitter.push('', true);
  if (!(splitter instanceof ValueSplitter)) return;
  checkTail(splitter, shape, request);
  if (/"has_more"\s*:\s*true/.test(splitter.tail)) warnings.push(onePageWarning);
}

export function openJson(text: TextSource, shape: JsonShape, request: ReadRequest): OpenFile {
  let table: JsonRows | undefined;
  const warnings: string[] = [];

  function rowOf(form: FormText): Row {
    const row = table?.take(form);
    if (row) return row;
    if (shape.type !== 'lines')
      throw notJson(form.line, 'Check the commas, quotes and brackets of that form');
    return { line: form.line, cells: [], fault: invalid(null, 'The line is not valid JSON.') };
  }

  async function* read(): AsyncGenerator<Row[]> {
    let held: FormText[] = [];
    for await (const forms of splitForms(text, shape, request, warnings)) {
      held = held.concat(forms);
      if (held.length >= headRows) table ??= new JsonRows(held.slice(0, headRows), request);
      if (table && held.length > 0) yield held.splice(0).map(rowOf);
    }
    if (table) return;
    table = new JsonRows(held, request);
    if (held.length > 0) yield held.map(rowOf);
    else warnings.push(noFormsWarning);
  }

  return {
    batches: read(),
    keysOf: (row) => table?.keysOf(row) ?? {},
    finish: () => {
      if (!table) throw new Error('A file must be read through before it is finished.');
      const { warnings: risks, ...asked } = table.plan.settle();
      const reading = {
        format: shape.type === 'lines' ? 'ndjson' : 'json',
        encoding: text.encoding(),
      } as const;
      return {
        ...summarizeTable(table.layout, request, reading, [...warnings, ...risks, ...text.warnings()]),
        ...asked,
      };
    },
  };
}
