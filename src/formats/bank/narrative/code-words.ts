import { joinText, realReference } from '../bank-values.js';
import { type Narrative, pairsOf } from './narrative.js';

const codeWord =
  /\/(ORDP|BENM|CNTP|NAME|BNAME|PRPD|ADDR|ID|IBAN|BBAN|ACCW|BIC|REMI|EREF|PREF|MARF|CSID|RTRN|RTYP|TRTP|TRCD|PURP|ISDT|NRTX|PIND|SVCL|ULTC|ULTD|ULTB|CDTRREF|CDTRREFTP|OCMT|CHGS|EXCH|FX)(?=\/)/;

/** An ordering party that starts with its account: the name comes next, and then the message. */
const accountFirst = /^\/?([A-Z]{0,2}\d[A-Z\d-]{5,33})(?:[ /]+([^/]*)(?:\/(.*))?)?$/s;

/** `/ORDP//NAME/…/REMI/…` or `/CNTP/account/BIC/name/town/`: Dutch banks and many international ones. */
export function readCodeWords(text: string): Narrative | undefined {
  const pieces = text.split(codeWord);
  if (pieces.length < 3) return undefined;
  const words = new Map<string, string>();
  let owner = '';
  for (const [word, value] of pairsOf(pieces)) {
    if (/^(?:ORDP|BENM|ULT.)$/.test(word)) owner = word;
    const key = word === 'NAME' ? owner + word : word;
    if (!words.get(key)) words.set(key, value.slice(1).replace(/(?<!\/)\/+\s*$|^\/+$/, ''));
  }
  const [account, bic, name] = words.get('CNTP')?.split('/') ?? [];
  const [, orderingAccount, orderingName, message] = accountFirst.exec(words.get('ORDP') ?? '') ?? [];
  if (orderingAccount) words.set('ORDP', orderingName ?? '');
  const named = ['ORDPNAME', 'NAME', 'ORDP', 'BNAME', 'ULTDNAME', 'BENMNAME']
    .map((key) => words.get(key))
    .find(Boolean);
  const remittance = (words.get('REMI') ?? words.get('PRPD'))?.replace(/^(?:USTD\/\/?|STRD\/(?:\w*\/)?)/, '');
  return {
    party: {
      name: name || named,
      account:
        account ||
        words.get('IBAN') ||
        words.get('BBAN') ||
        words.get('ACCW')?.split(',')[0] ||
        orderingAccount,
      routing: bic || words.get('BIC'),
    },
    remittance: joinText([words.get('CDTRREF'), remittance]) || message || realReference(words.get('EREF')),
    kind: joinText([pieces[0], words.get('TRTP'), words.get('RTYP')]),
    sign: words.has('RTRN') ? { list: 'swift', code: 'RTRN' } : undefined,
  };
}
