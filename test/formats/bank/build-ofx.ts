// Small OFX files. An entry is an object of tags, such as { TRNAMT: '5.00' }, over the usual ones.

const header = 'OFXHEADER:100\nDATA:OFXSGML\nVERSION:102\nENCODING:USASCII\nCHARSET:1252\n\n';
const xmlHeader = '<?xml version="1.0" encoding="UTF-8"?>\n<?OFX OFXHEADER="200" VERSION="220"?>\n';

function tags(fields) {
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) =>
      typeof value === 'object' ? `<${name}>${tags(value)}</${name}>` : `<${name}>${value}`,
    )
    .join('');
}

export function ofxStatement(entries, { account = {}, currency = 'USD', root = 'STMTRS', after = '' } = {}) {
  const usual = { TRNTYPE: 'OTHER', DTPOSTED: '20260314120000[-5:EST]', TRNAMT: '10.00' };
  const own = { BANKID: '021000021', ACCTID: '4400123456', ACCTTYPE: 'CHECKING', ...account };
  return [
    `<${root}>${tags({ CURDEF: currency, BANKACCTFROM: own })}<BANKTRANLIST>`,
    ...entries.map((entry, place) => tags({ STMTTRN: { ...usual, FITID: `A${place}`, ...entry } })),
    `</BANKTRANLIST>${after}${tags({ LEDGERBAL: { BALAMT: '0' } })}</${root}>`,
  ].join('\n');
}

export function ofxOf(...statements) {
  return `${header}<OFX><BANKMSGSRSV1><STMTTRNRS>${statements.join('\n')}</STMTTRNRS></BANKMSGSRSV1></OFX>\n`;
}

/** Version 1, with its entries one a line from line 8. */
export function ofxFile(entries, options?) {
  return ofxOf(ofxStatement(entries, options));
}

export function asVersion2(file) {
  return xmlHeader + file.slice(header.length).replace(/<([\w.]+)>([^<\n]+)/g, '<$1>$2</$1>');
}
