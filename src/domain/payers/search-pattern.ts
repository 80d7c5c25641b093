// A search is one regular expression that spells out every form of each letter. Postgres then needs no extension,
// and gives the same answer whatever its locale.

/** Spacing and punctuation that names have or lack at their writer's whim, and accents that stand apart. */
const loose = String.raw`\u0300-\u036f .,'"_/()&\u00a0\u00ad\u200b-\u201f\u202f\u2060\u3000\ufeff-`;
const looseRuns = new RegExp(`[${loose}]+`, 'u');

/** Letters whose stroke or shape Unicode does not count as an accent. */
const plainLetters: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ħ: 'h', ı: 'i', ς: 'σ' };
const twoLetters: Record<string, string> = { ss: 'ßẞ', ae: 'æÆ', oe: 'œŒ' };

function plain(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/[øłđħıς]/g, (letter) => plainLetters[letter] as string)
    .replace(
      /[ßæœ]/g,
      (letter) => Object.keys(twoLetters).find((two) => twoLetters[two]?.[0] === letter) ?? '',
    );
}

/** Latin, Greek, Cyrillic and Armenian; the Latin and Greek supplements; full-width and half-width forms. */
const alphabets = [
  [0x41, 0x587],
  [0x1e00, 0x1fff],
  [0xff01, 0xff9f],
] as const;

let formsByLetter: Map<string, string> | undefined;

function formsOf(letter: string): string {
  if (!formsByLetter) {
    formsByLetter = new Map();
    for (const [first, last] of alphabets)
      for (let code = first; code <= last; code++) {
        const form = String.fromCodePoint(code);
        formsByLetter.set(plain(form), (formsByLetter.get(plain(form)) ?? '') + form);
      }
  }
  return letter + (formsByLetter.get(letter) ?? '');
}

function anyOf(characters: string): string {
  return `[${characters.replace(/[\\\][^-]/g, '\\$&')}]`;
}

function wordPattern(word: string): string {
  const gap = `[${loose}]*`;
  // The digits of a number stay together, so that 12 does not find 1-2.
  const pieces = word.match(/\d+|s{2}|ae|oe|./gsu) ?? [];
  return pieces
    .map((piece) => {
      const spelt = [...piece].map((letter) => anyOf(formsOf(letter))).join(/\d/.test(piece) ? '' : gap);
      const ligature = twoLetters[piece];
      return ligature ? `(?:${spelt}|${anyOf(ligature)})` : spelt;
    })
    .join(gap);
}

/** A LIKE pattern that every ASCII text which holds this one meets, in lower case. It is far quicker to try. */
export function roughPattern(text: string): string {
  return `%${(plain(text).match(/\d+|[a-z]/g) ?? []).join('%')}%`;
}

/** Finds the text anywhere, whatever its case, accents, spacing and punctuation. */
export function searchPattern(text: string): string {
  const words = plain(text).split(looseRuns).filter(Boolean);
  if (words.length === 0) return [...text].map(anyOf).join('');
  return words
    .map((word, place) => {
      const partsNumbers = /\d$/.test(words[place - 1] ?? '') && /^\d/.test(word);
      return (place === 0 ? '' : `[${loose}]${partsNumbers ? '+' : '*'}`) + wordPattern(word);
    })
    .join('');
}
