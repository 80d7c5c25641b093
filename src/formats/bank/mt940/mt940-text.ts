import { isIban, looksLikeIban } from '../../../domain/accounts.js';
import type { Party } from '../bank-entry.js';
import { joinText } from '../bank-values.js';
import { readCodeWords } from '../narrative/code-words.js';
import { labelledAccount, labelledName, labelledRemittance } from '../narrative/labels.js';
import type { Narrative } from '../narrative/narrative.js';
import { readSubfields } from '../narrative/subfields.js';

const lineWidth = 65;
const tagWidth = ':86:'.length;

const plainName = /^\p{L}\D*$/u;
/** A dotted Dutch account, a giro number or an IBAN, perhaps a BIC, and then the holder up to a column gap. */
const accountAndName =
  /^\s*(?:(\d\d\.\d\d\.\d{2,3}\.\d{3})|GIRO +(\d{3,8})|([A-Z]{2}\d\d[A-Z\d]{10,30}))\s+(?:[A-Z]{4}NL[A-Z\d]{2}(?:XXX)? +)?(.*?)(?:\s\s|$)/;
/** Any ten digits would be too little to go by, so this counts only with one of ING's two-letter types. */
const ingAccountAndName = /^(\d{10}) (.*?)(?:\s\s|$)/;
const ingType = /^N[A-Z]{2} $/;

/** Solaris: the code for unstructured text, and then the kind, the purpose, the name and the IBAN. */
const colonFields = /^999([A-Z_]+):(.*):([^:]+):([A-Z]{2}\d\d[A-Z\d]{11,30})(?::|$)/;

function asParty(account: string | undefined, name = ''): Party {
  return { account, name: plainName.test(name) ? name : undefined };
}

/** An account alone on a line with its holder on the next, or the two at the start of the text. */
function placedParty(lines: string[], type: string): Party {
  const at = lines.findIndex((line) => /^\d{8}-?\d{8}-?\d{8}$/.test(line.trim()) || isIban(line.trim()));
  if (at >= 0) return asParty(lines[at], lines[at + 1]);
  const [, dotted, giro, iban, name] = accountAndName.exec(lines[0] ?? '') ?? [];
  if (dotted ?? giro ?? looksLikeIban(iban ?? '')) return asParty(dotted ?? giro ?? iban, name);
  const [, account, holder] = (ingType.test(type) && ingAccountAndName.exec(lines[0] ?? '')) || [];
  return asParty(account, holder);
}

/** A line that fills the width was cut there, perhaps in the middle of a word. */
function unwrap(lines: string[]): string {
  const isFull = (line: string, at: number): boolean =>
    line.length === lineWidth || (at === 0 && line.length === lineWidth - tagWidth);
  return lines
    .map((line, at) => (isFull(line, at) || lines[at + 1]?.startsWith(' ') ? line : `${line} `))
    .join('');
}

function readFreeText(lines: string[], type: string): Narrative {
  const text = unwrap(lines);
  const remittance = labelledRemittance(text);
  const placed = placedParty(lines, type);
  const worded = readCodeWords(lines.join(''))?.party;
  const party = {
    name: labelledName(text) ?? (worded?.name || placed.name),
    account: labelledAccount(text) ?? (worded?.account || placed.account),
  };
  return remittance ? { party, remittance, kind: text } : { party, remittance: text };
}

/** Reads the lines of a `:86:` field. `type` is that of its `:61:`. */
export function readNarrative(lines: string[], type: string, hasGermanCodes: boolean): Narrative {
  const unbroken = lines.join('');
  const subfields = readSubfields(unbroken, hasGermanCodes);
  if (subfields) return subfields;
  const [, kind, remittance, name, account] = colonFields.exec(unbroken) ?? [];
  if (name) return { party: { name, account }, remittance, kind };
  const worded = /^\s*\d*\//.test(unbroken) ? readCodeWords(unbroken) : undefined;
  if (!worded) return readFreeText(lines, type);
  worded.party.name ||= labelledName(unbroken);
  return worded;
}

/** Reads a `:NS:` field, whose lines are numbered: 01 to 14 the purpose, 15 and 16 the other party. */
export function readNonSwift(lines: string[]): Narrative {
  const read = (numbers: RegExp): string[] =>
    lines.flatMap((line) => (numbers.test(line) ? line.slice(2) : []));
  return {
    party: { name: read(/^1[56]/).join(''), account: read(/^34/)[0], routing: read(/^33/)[0] },
    remittance: joinText(read(/^(?:0\d|1[0-4])/)),
  };
}
