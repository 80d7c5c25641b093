import { posix } from 'node:path';
import { normalizeName } from '../../domain/text.js';
import { foreignFile } from '../bytes/foreign-files.js';
import { type NumberFormat, readFormats } from './number-formats.js';
import { SharedStrings } from './shared-strings.js';
import { readXml } from './xml-part.js';
import { type ZipArchive, damagedWorkbook } from '../bytes/zip-archive.js';

export interface Sheet {
  name: string;
  part: string;
  hidden: boolean;
}

export interface Workbook {
  zip: ZipArchive;
  sheets: Sheet[];
  strings: SharedStrings;
  formats: NumberFormat[];
  from1904: boolean;
}

interface Relation {
  type: string;
  part: string;
}

const maxSheetNameLength = 255;

/** The parts that a part points at, by id. Pass '' for those of the package itself. */
async function readRelations(zip: ZipArchive, owner: string): Promise<Map<string, Relation>> {
  const relations = new Map<string, Relation>();
  const folder = posix.dirname(owner);
  const list = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`);
  const names = new Set(zip.names);
  if (!names.has(list)) return relations;
  await readXml(zip.read(list), {
    open(name, { Id = '', Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      if (relations.size > 2 * names.size + 1000 || Id.length + Type.length + Target.length > 10_000)
        throw damagedWorkbook();
      const part = posix.resolve('/', folder, Target.replaceAll('\\', '/')).slice(1).toLowerCase();
      relations.set(Id, { type: posix.basename(Type), part });
    },
  });
  return relations;
}

function partOfType(relations: Map<string, Relation>, wanted: string): string | undefined {
  return [...relations.values()].find(({ type }) => type === wanted)?.part;
}

async function findMainPart(zip: ZipArchive): Promise<string> {
  const part = partOfType(await readRelations(zip, ''), 'officeDocument') ?? 'xl/workbook.xml';
  const cure = 'Save it as .xlsx or CSV.';
  if (part.endsWith('.bin')) throw foreignFile('an .xlsb workbook', cure);
  if (/^(word|ppt)\//.test(part))
    throw foreignFile('a Word or PowerPoint document', 'Export the data as CSV.');
  if (zip.names.includes(part)) return part;
  if (zip.names.includes('content.xml')) throw foreignFile('an OpenDocument file (.ods)', cure);
  if (zip.names.some((name) => name.endsWith('.iwa'))) throw foreignFile('a Numbers document', cure);
  throw foreignFile('a zip archive', 'Unpack it, or use gzip.');
}

/** By its name, whatever the case, or else by its number from 1. */
export function findSheet({ sheets }: Workbook, wanted: string): Sheet | undefined {
  const key = normalizeName(wanted).toLowerCase();
  const byPlace = /^\d+$/.test(key) ? sheets[Number(key) - 1] : undefined;
  return sheets.find(({ name }) => normalizeName(name).toLowerCase() === key) ?? byPlace;
}

/** Reads all but the sheets' cells. */
export async function readWorkbook(zip: ZipArchive): Promise<Workbook> {
  const main = await findMainPart(zip);
  const relations = await readRelations(zip, main);
  const workbook: Workbook = { zip, sheets: [], strings: new SharedStrings(), formats: [], from1904: false };
  const parts = new Set<string>();
  await readXml(zip.read(main), {
    open(name, attributes) {
      if (name === 'workbookPr') workbook.from1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
      if (name !== 'sheet') return;
      const relation = relations.get(
        Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '',
      );
      if (!relation || parts.has(relation.part)) throw damagedWorkbook();
      parts.add(relation.part);
      if (relation.type !== 'worksheet') return;
      const hidden = (attributes.state ?? 'visible') !== 'visible';
      workbook.sheets.push({
        name: (attributes.name ?? '').slice(0, maxSheetNameLength),
        part: relation.part,
        hidden,
      });
    },
  });
  const [styles, strings] = [partOfType(relations, 'styles'), partOfType(relations, 'sharedStrings')];
  if (styles) workbook.formats = await readFormats(zip.read(styles));
  if (strings && zip.names.includes(strings)) await workbook.strings.load(zip.read(strings));
  return workbook;
}
