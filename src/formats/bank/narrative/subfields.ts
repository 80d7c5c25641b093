import { joinText, realReference } from '../bank-values.js';
import { labelledName } from './labels.js';
import { type Narrative, pairsOf } from './narrative.js';

const subfieldWidth = 27;
const sepaKey = /(EREF|KREF|MREF|CRED|DEBT|COAM|OAMT|SVWZ|ABWA|ABWE|IBAN|BIC|MTLG)(?:\+|(?<=MTLG):)/;
/** A small letter carries a word on, unless it starts one of the small words of a name. */
const restOfWord = /^(?!(?:und|u\.|oder|von|van|de|der|e\. ?V\.)(?: |$))\p{Ll}/u;
/** Czech and Slovak payments carry a variable symbol. Their `?00` is the other party, and `?21` its account. */
const variableSymbol = /\?2\dVS:/;
const czechAccount = /^(\d{0,6}-?\d{2,10})\/(\d{4})$/;

/** A name that fills `?32` was cut there, perhaps in the middle of a word. */
function joinName(start: string, rest: string): string {
  return (start.length >= subfieldWidth || restOfWord.test(rest) ? start + rest : `${start} ${rest}`).trim();
}

/** `166?00GUTSCHRIFT?20SVWZ+…?31…?32…`: German, and with other separators Polish, Czech and Dutch. */
export function readSubfields(text: string, hasGermanCodes: boolean): Narrative | undefined {
  // ING in Poland gives the code in a field of its own first.
  const [, code = '', separator] = /^\s*(?:(\w{3,4})\1?)?([?~^<>])[0-3]\d/.exec(text) ?? [];
  if (!separator) return undefined;
  const pairs = pairsOf(text.split(new RegExp(`\\${separator}(\\d\\d)`)));
  const read = (numbers: RegExp): string =>
    pairs.reduce((joined, [number, value]) => (numbers.test(number) ? joined + value : joined), '');
  const purposeText = read(/^(?:2\d|6[0-3])/);
  const purpose = purposeText.split(sepaKey);
  const sepa = new Map(pairsOf(purpose));
  const accounts = [read(/38/), read(/31/), sepa.get('IBAN')].map((each) => each?.trim()).filter(Boolean);
  const isCzech = variableSymbol.test(text);
  const [, account, routing] = (isCzech && code === '111' && czechAccount.exec(read(/21/).trim())) || [];
  const name = joinName(read(/32/), read(/33/)) || sepa.get('ABWA') || labelledName(purposeText);
  return {
    party: account
      ? { name: read(/00/), account, routing }
      : { name, account: accounts[0], routing: read(/30/) },
    remittance: joinText([purpose[0], sepa.get('SVWZ')]) || realReference(sepa.get('EREF')),
    kind: joinText([read(/00/), sepa.get('MTLG')], '; '),
    sign: { list: hasGermanCodes && !isCzech ? 'german' : 'borrowedGerman', code },
    otherAccounts: accounts.slice(1),
  };
}
