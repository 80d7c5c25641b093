const firstLanguages = ['en', 'de', 'de-AT', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'da', 'nb'];

/** These count only where the others have no such word: in Finnish, "mar" would be November. */
const furtherLanguages = ['ro', 'pl', 'cs', 'fi', 'tr', 'ru', 'id'];

let months: Map<string, number | undefined> | undefined;

function simplify(word: string): string {
  return word.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Every start of a month's name from three letters on, unless two months share it as juin and juillet do. */
function listMonths(languages: string[]): Map<string, number | undefined> {
  const found = new Map<string, number | undefined>(Object.entries({ mrz: 3, mrt: 3, maerz: 3 }));
  for (const language of languages) {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      const parts = format.formatToParts(Date.UTC(2001, month - 1));
      const name = simplify(parts.find(({ type }) => type === 'month')?.value ?? '');
      for (let length = 3; length <= name.length; length++) {
        const start = name.slice(0, length);
        found.set(start, found.has(start) && found.get(start) !== month ? undefined : month);
      }
    }
  }
  return found;
}

/** 3 for "Mar", "März" or "marzo". */
export function monthNamed(word: string): number | undefined {
  return (months ??= new Map([...listMonths(furtherLanguages), ...listMonths(firstLanguages)])).get(
    simplify(word),
  );
}
