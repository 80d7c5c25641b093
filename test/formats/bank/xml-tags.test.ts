import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { quote } from '../../../src/domain/text.js';
import { XmlTags } from '../../../src/formats/bank/camt/xml-tags.js';
import { badFile } from '../../../src/formats/bank/findings.js';

function eventsOf(read) {
  const events = [];
  try {
    read({
      open: (name, attributes, line) => events.push([name, { ...attributes }, line]),
      close: (text, attributes) => events.push([text, { ...attributes }]),
    });
  } catch (error) {
    events.push(error.message);
  }
  return events;
}

function bySaxes(pieces, listener) {
  const parser = new SaxesParser({ xmlns: false });
  let text = '';
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    listener.open(name, attributes, parser.line);
  });
  parser.on('closetag', ({ attributes }) => {
    listener.close(text, attributes);
    text = '';
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('error', ({ message }) => {
    throw badFile(parser.line, `the XML is not well formed: ${quote(message.replace(/^[\d:]+ /, ''))}.`);
  });
  for (const piece of pieces) parser.write(piece);
  parser.close();
}

function byXmlTags(pieces, listener) {
  const tags = new XmlTags(listener);
  for (const piece of pieces) tags.write(piece);
  tags.end();
}

const texts = fc.constantFrom(
  ...['12.50', 'Müller', ' ', '\t', '\n', '\r\n  ', '\r', '>', ']]', '😀', '\u0085', '\u2028', '\ufffd'],
  ...['&amp;', '&#65;', '<!-- <a> -->', '<![CDATA[<a>]]>', '<?a <b>?>', '<a/>', '<a b=">"></a>'],
);
const flaws = fc.constantFrom(
  ...['', '<', '>', '&', '&x;', ']]>', '\0', '\x0b', '\x7f', '\ud800', '\uffff', '"', '/', '\n'],
  ...['<a>', '</a>', '</Doc>', '<1>', '<>', '</>', '</a Ccy="EUR">', '<a Ccy="EUR" Ccy="EUR">'],
);
const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 4 }, texts, tie('element'), tie('element')), { maxLength: 4 })
    .map((parts) => parts.join('')),
  element: fc
    .tuple(
      fc.constantFrom('a', 'ab', 'a.', 'n:a', 'é'),
      fc.constantFrom('', '', '', ' Ccy="EUR"', " Ccy='USD'", '\n'),
      tie('content'),
    )
    .map(([name, attributes, inside]) => `<${name}${attributes}>${inside}</${name}>`),
}));

it('gives the tags, texts, lines and refusals of saxes alone, however the XML is cut', () => {
  const heads = fc.constantFrom('', '<?xml version="1.0"?>\n', '<?xml version="1.1"?>');
  const flawed = fc.option(fc.tuple(flaws, fc.nat(), fc.nat(1)), { freq: 2 });
  const lengths = fc.constantFrom(1, 7, 40, 9999, 9999);
  // What repeats often is expected rather than looked up.
  const repeats = fc.nat(19).map((n) => (n === 0 ? 150 : 1));
  fc.assert(
    fc.property(heads, content, repeats, flawed, lengths, (head, inside, count, flaw, length) => {
      const [inserted, place, removed] = flaw ?? ['', 0, 0];
      const whole = `<Doc>${inside.repeat(count)}</Doc>\n`;
      const at = place % whole.length;
      const xml = head + whole.slice(0, at) + inserted + whole.slice(at + removed);
      const pieces = xml.match(new RegExp(`[^]{1,${length}}`, 'g'));
      expect(eventsOf((to) => byXmlTags(pieces, to))).toEqual(eventsOf((to) => bySaxes(pieces, to)));
    }),
    { seed: 53, numRuns: 2000 },
  );
});
