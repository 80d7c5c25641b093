import chardet from 'chardet';
import iconv from 'iconv-lite';

const maxWords = 400;
const maxWordBytes = 60;
/** Below this, of 100, chardet's guess is no better than the order of `pages`. */
const leastConfidence = 50;

/** A word of one language: ASCII letters and that language's own, but not three or more of those alone. */
function latin(letters: string): RegExp {
  return new RegExp(`^(?=.*[a-z]|..?$)[a-z${letters}]+$`);
}

const german = latin('äöüßé');
const romance = ['àâæçéèêëîïôœùûüÿ', 'áéíñóúüºª', 'áàâãçéêíóôõúü', 'àèéìíòóùúçïü'].map(latin);
const western = [german, ...romance, latin('åæøäöéü')];
const central = [german, ...['ąćęłńóśźż', 'áäčďéěíľĺňóôřšťúůýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'].map(latin)];
const estonian = latin('äõöüšž');
const cyrillic = [/^(?=.*[аеёиоуыэюяії]|.{2,3}$)[а-яёіїєґўјљњћђџ]{2,}$/];
/** All but the shortest Greek words carry one accent. */
const greek = [/^(?:[α-ω]{2,4}|[α-ωϊϋ]*[άέήίόύώΐΰ][α-ωϊϋ]*)$/];
const chinese = [/^[\u4e00-\u9fff]{2,}$/];
const japanese = [/^[\u3005\u3040-\u30ff\u4e00-\u9fff]{2,}$|^[\uff66-\uff9f]{3,}$/];

/** Each page with the languages written in it, the likeliest first. */
const pages = new Map<string, RegExp[]>([
  ['windows-1252', [...western, estonian, latin('áæðéíóöúýþ')]],
  ['windows-1250', central],
  ['iso-8859-2', central],
  ['cp850', western],
  ['cp852', central],
  ['macintosh', western],
  ['windows-1254', [latin('âçğıöşü\u0307')]],
  ['windows-1257', [estonian, latin('ąčęėįšųūž'), latin('āčēģīķļņšūž')]],
  ['iso-8859-15', western],
  ['windows-1253', greek],
  ['windows-1251', cyrillic],
  ['koi8-r', cyrillic],
  ['cp866', cyrillic],
  ['windows-1255', [/^\p{sc=Hebrew}{2,}$/u]],
  ['windows-1256', [/^\p{sc=Arabic}{2,}$/u]],
  ['shift_jis', japanese],
  ['euc-kr', [/^\p{sc=Hangul}{2,}$/u]],
  ['gb18030', chinese],
  ['big5', chinese],
  ['euc-jp', japanese],
]);

const oddSign =
  /[^\p{L} -~\u00a0€£¥¢§°©®™«»‘’“”„–—…•·´×±²³½¼¿¡№\u3000-\u3002\u309b\u309c\u30fb\u2212\uff01-\uff5e]/gu;
const misplacedSign = /\p{L}[€£¥¢§©®™«»‘“”„…•±²³½¼¿¡]+\p{L}|[£¥³]\p{Ll}|\p{L}[„¿¡]|(?<!\p{L})œ(?!\p{L})/gu;
const oddCase = /\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}{2}(?![a-zßºª])\p{Ll}|^\p{Lu}(?![A-Z])\p{Lu}\p{Ll}{2}/u;

/** Korean and Chinese pages can read nearly all Shift JIS, but only as characters that were added to them late. */
function rareCharacters(bytes: Buffer, page: string): number {
  if (page !== 'euc-kr' && page !== 'gb18030') return 0;
  const characters = bytes.toString('latin1').match(/[\x81-\xfe][^]/g) ?? [];
  const rare = characters.filter((pair) => !/^[\xa1-\xfe]{2}$/.test(pair)).length;
  return rare > characters.length / 4 ? rare : 0;
}

/** Counts what could not be a word or a sign. Half a point goes to words that share no one language. */
function oddities(bytes: Buffer, page: string): number {
  const text = iconv.decode(bytes, page);
  const languages = pages.get(page) ?? [];
  const words = (text.match(/\p{L}+/gu) ?? []).filter((word) => /[^ -~µºª]/.test(word));
  const fits = (word: string, language: RegExp): boolean => language.test(word.toLowerCase());
  const odd = words.filter(
    (word) => oddCase.test(word) || !languages.some((language) => fits(word, language)),
  );
  const mixed = !languages.some((language) => words.every((word) => fits(word, language)));
  const signs = (text.match(oddSign)?.length ?? 0) + (text.match(misplacedSign)?.length ?? 0);
  return signs + odd.length + (mixed && page !== 'windows-1252' ? 0.5 : 0) + rareCharacters(bytes, page);
}

/** Cut only at bytes below 0x40, which are never the second half of a two-byte character. */
function wordsBeyondAscii(sample: Buffer): Buffer {
  const words = new Set<string>();
  for (const [word] of sample.toString('latin1').matchAll(/[@-\xff]+/g)) {
    if (/[\x80-\xff]/.test(word)) words.add(word.slice(0, maxWordBytes));
    if (words.size === maxWords) break;
  }
  return Buffer.from([...words].join(' '), 'latin1');
}

/**
 * The likeliest code page of text that is not Unicode. Windows-1252 wins unless another reads better. chardet only
 * breaks ties: it knows no DOS or Mac page, and takes a few Western names for Central European or Asian text.
 */
export function guessCodePage(sample: Buffer): string {
  const words = wordsBeyondAscii(sample);
  let best = { page: 'windows-1252', oddities: oddities(words, 'windows-1252') };
  if (best.oddities === 0) return best.page;
  const likely = chardet.analyse(words).filter(({ confidence }) => confidence >= leastConfidence);
  for (const page of new Set([...likely.map(({ name }) => name.toLowerCase()), ...pages.keys()])) {
    const found = pages.has(page) ? oddities(words, page) : Infinity;
    if (found < best.oddities) best = { page, oddities: found };
  }
  return best.page;
}
