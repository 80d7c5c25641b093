import { maskAccountsIn } from '../../../domain/accounts.js';
import { PaybatchError } from '../../../domain/errors.js';
import { limits } from '../../../domain/limits.js';
import type { ZipMember } from '../../../domain/reading.js';
import { listOf, printable } from '../../../domain/text.js';
import { foreignFile, refuseForeignBytes, refuseForeignText } from '../../bytes/foreign-files.js';
import { keepingHead, readHead } from '../../bytes/byte-source.js';
import { readTextHead } from '../../bytes/text-blocks.js';
import { openText } from '../../bytes/text-decoding.js';
import type { ZipArchive, ZipFile } from '../../bytes/zip-archive.js';
import type { FileSummary, OpenFile, ReadRequest, Row } from '../../contract.js';
import { bankKeysReader } from '../bank-decoder.js';
import { bankHeaders, memberHeader } from '../entry-rows.js';
import { type BankFormat, openBankFile, recognizeBankFormat, recognizedLength } from '../open-bank-file.js';

const maxListedWarnings = 20;
const maxListedNames = 5;
const signatureBytes = 512;

/** What a desktop adds to an archive. */
const clutter = /(?:^|\/)(?:__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)|\/$/i;
/** What banks pack beside their statements. Anything else that is no statement could be money, so it fails the zip. */
const enclosure =
  /\.(?:pdf|png|jpe?g|gif|tiff?|xslt?|xsd|css|p7s|sig|md5|sha\d+)$|(?:^|\/)(?:readme|liesmich)[^/]*$/i;
/** A workbook, or another document that is a zip inside. */
const documentPart = /^(?:\[content_types\]\.xml|_rels\/\.rels|xl\/workbook\.\w+|content\.xml)$|\.iwa$/;

interface Statement {
  file: ZipFile;
  name: string;
  format: BankFormat;
  rank: number;
}

export function isDocument(zip: ZipArchive): boolean {
  return zip.names.some((name) => documentPart.test(name));
}

/** Banks name statements after the account. The end of a long name is what tells it from the others. */
function shownName({ name }: ZipFile): string {
  return printable(maskAccountsIn(name).slice(-limits.maxNameLength));
}

function inMember(name: string, error: unknown): unknown {
  if (!(error instanceof PaybatchError)) return error;
  return new PaybatchError(error.code, `In "${name}" of the zip archive: ${error.message}`, error.details);
}

/** An intraday report must come before its statement, and a notification knows the payers of a statement's batch. */
function rankOf(format: BankFormat, head: string): number {
  if (format !== 'camt') return 2;
  return head.includes('BkToCstmrAcctRpt') ? 0 : head.includes('BkToCstmrDbtCdtNtfctn') ? 1 : 2;
}

async function recognize(file: ZipFile, { options }: ReadRequest): Promise<Omit<Statement, 'name'>> {
  const source = await keepingHead(file.source);
  const signature = await readHead(source, signatureBytes);
  if (/^(?:504b0304|1f8b)/.test(signature.toString('hex', 0, 4)))
    throw foreignFile('an archive or workbook within an archive', 'Unpack the zip, and import its files.');
  refuseForeignBytes(signature);
  const { text: head } = await readTextHead(await openText(source, options.encoding), recognizedLength);
  const format = (options.format as BankFormat | undefined) ?? recognizeBankFormat(head);
  if (format) return { file, format, rank: rankOf(format, head) };
  refuseForeignText(head);
  const problem =
    head.trim() === '' ? 'is empty' : 'is no bank statement, and a zip is read only if it holds statements';
  throw new PaybatchError(
    'UNSUPPORTED',
    `The file ${problem}. Take it out, or unpack the zip and import its files.`,
  );
}

async function findStatements(files: ZipFile[], request: ReadRequest): Promise<Statement[]> {
  const statements: Statement[] = [];
  for (const file of files) {
    const name = shownName(file);
    const found = await recognize(file, request).catch((error: unknown) => {
      throw inMember(name, error);
    });
    statements.push({ ...found, name });
  }
  return statements.sort((a, b) => a.rank - b.rank);
}

/** Reads the members in turn, each as if it came alone, so that its payments have the same ids either way. */
class StatementsInZip implements OpenFile {
  readonly batches = this.read();
  readonly keysOf = bankKeysReader(bankHeaders.length + 1);
  private readonly members: ZipMember[] = [];
  private readonly readings: FileSummary['reading'][] = [];
  private readonly warnings: string[] = [];

  constructor(
    private readonly statements: Statement[],
    private readonly enclosures: string[],
    private readonly request: ReadRequest,
  ) {}

  finish(): FileSummary {
    const { members, readings, warnings, enclosures } = this;
    const shared = (key: 'encoding' | 'version'): object =>
      new Set(readings.map((reading) => reading[key])).size === 1 ? { [key]: readings[0]?.[key] } : {};
    const unlisted = warnings.length - maxListedWarnings;
    const others = enclosures.length > maxListedNames ? [`${enclosures.length - maxListedNames} more`] : [];
    const passed = listOf([...enclosures.slice(0, maxListedNames).map((name) => `"${name}"`), ...others]);
    return {
      layout: { type: 'bank', headers: [...bankHeaders, memberHeader] },
      reading: {
        format: readings[0]?.format ?? 'camt',
        compression: 'zip',
        ...shared('encoding'),
        ...shared('version'),
        members,
      },
      warnings: [
        ...(passed ? [`These files of the zip are no statements, and were not read: ${passed}.`] : []),
        ...(members.some(({ count }) => count > 0) ? [] : ['The statements of the zip hold no entries.']),
        ...warnings.slice(0, maxListedWarnings),
        ...(unlisted > 0
          ? [`The zip's files give ${unlisted} more warnings. Import them one by one to see all.`]
          : []),
      ],
    };
  }

  private async *read(): AsyncIterable<Row[]> {
    for (const statement of this.statements) {
      try {
        yield* this.readMember(statement);
      } catch (error) {
        throw inMember(statement.name, error);
      }
    }
  }

  private async *readMember({ file, name, format }: Statement): AsyncIterable<Row[]> {
    const text = await openText(await keepingHead(file.source), this.request.options.encoding);
    const opened = await openBankFile(format, text, this.request, name);
    const last = this.members.at(-1);
    const member = { name, firstIndex: last ? last.firstIndex + last.count : 0, count: 0 };
    try {
      for await (const rows of opened.batches) {
        member.count += rows.length;
        yield rows;
      }
    } finally {
      // A sample ends in the middle of a member.
      const { reading, warnings } = opened.finish();
      this.members.push(member);
      this.readings.push(reading);
      this.warnings.push(...warnings.map((warning) => `"${name}": ${warning}`));
    }
  }
}

/** A zip of bank statements, in any mix of formats, as one file. */
export async function openStatements(zip: ZipArchive, request: ReadRequest): Promise<OpenFile> {
  const files = zip.files.filter(({ name }) => !clutter.test(name));
  const statements = await findStatements(
    files.filter(({ name }) => !enclosure.test(name)),
    request,
  );
  if (statements.length === 0)
    throw foreignFile(
      'a zip archive with no bank statement in it',
      'Check that this is the file the bank sent.',
    );
  return new StatementsInZip(
    statements,
    files.filter(({ name }) => enclosure.test(name)).map(shownName),
    request,
  );
}
