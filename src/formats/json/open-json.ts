import { PaybatchError, invalid } from '../../domain/errors.js';
import { quote } from '../../domain/text.js';
import type { OpenFile, ReadRequest, Row } from '../contract.js';
import { noFormsWarning, summarizeTable } from '../table/plan/table-summary.js';
import { inBlocks } from '../bytes/text-blocks.js';
import type { TextSource } from '../bytes/text-decoding.js';
import { JsonRows } from './json-rows.js';
import { type JsonShape, keySorter } from './json-shape.js';
import { type FormText, LineSplitter, ValueSplitter, notJson } from './json-splitters.js';
import { entriesOf } from './json-values.js';

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function checkTail({ tail, lastLine }: ValueSplitter, shape: JsonShape, request: ReadRequest): void {
  if (shape.type !== 'wrapped' && tail === '') return;
  const entries = shape.type === 'wrapped' ? entriesOf(`{"":0 ${tail}`) : undefined;
  if (!entries) throw notJson(lastLine, 'Check what follows the list of forms');
  const sortOf = keySorter(request);
  const lost = entries.find(({ key, type }) => sortOf(key) === (type === 'nested' ? 'list' : 'field'));
  if (!lost) return;
  const message = `The key ${quote(lost.key)} beside the list of forms would be lost. Move it into the forms.`;
  throw new PaybatchError('INVALID_ARGUMENT', message);
}

async function* splitForms(
  text: TextSource,
  shape: JsonShape,
  request: ReadRequest,
): AsyncGenerator<FormText[]> {
  const splitter = shape.type === 'lines' ? new LineSplitter() : new ValueSplitter(shape.listStart);
  let afterReturn = false;
  for await (const block of inBlocks(text)) {
    yield splitter.push(withLineFeeds(afterReturn && block.startsWith('\n') ? block.slice(1) : block), false);
    afterReturn = block.endsWith('\r');
  }
  yield splitter.push('', true);
  if (splitter instanceof ValueSplitter) checkTail(splitter, shape, request);
}

export function openJson(text: TextSource, shape: JsonShape, request: ReadRequest): OpenFile {
  const table = new JsonRows(request);
  let hasForms = false;

  function rowOf(form: FormText): Row {
    const row = table.take(form);
    if (row) return row;
    if (shape.type !== 'lines')
      throw notJson(form.line, 'Check the commas, quotes and brackets of that form');
    return { line: form.line, cells: [], fault: invalid(null, 'The line is not valid JSON.') };
  }

  async function* read(): AsyncGenerator<Row[]> {
    for await (const forms of splitForms(text, shape, request)) {
      if (forms.length === 0) continue;
      hasForms = true;
      yield forms.map(rowOf);
    }
  }

  return {
    batches: read(),
    keysOf: (row) => table.keysOf(row),
    finish: () => {
      table.survey.settle();
      const reading = {
        format: shape.type === 'lines' ? 'ndjson' : 'json',
        encoding: text.encoding(),
      } as const;
      return summarizeTable(table.layout, request, reading, [
        ...text.warnings(),
        ...(hasForms ? [] : [noFormsWarning]),
      ]);
    },
  };
}
