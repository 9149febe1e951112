/** A seat label as a place in a series: "A-12" is 12 in the series "A-…", and "C" is 3 in that of letters. */
export interface Numbered {
  series: string;
  number: number;
}

const collator = new Intl.Collator('en', { numeric: true });
const ROMAN = /^(X{0,3})(IX|IV|V?I{0,3})$/;
const ROMAN_UNITS = ['', 'I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX'];

export function numberOf(label: string): Numbered {
  if (/^\d+$/.test(label)) return { series: '#', number: Number(label) };
  const text = label.normalize('NFKC').toUpperCase();
  const digits = /^(.*\D)?(\d+)(\D*)$/.exec(text);
  if (digits) return { series: `${digits[1] ?? ''}#${digits[3]}`, number: Number(digits[2]) };
  return /^\p{L}$/u.test(text)
    ? { series: 'letter', number: text.codePointAt(0)! }
    : { series: `=${text}`, number: 0 };
}

export function compareNumbered(a: Numbered, b: Numbered): number {
  return a.series === b.series ? a.number - b.number : compareNames(a.series, b.series);
}

/** As people sort: 2 before 10. Names that differ are never equal, so that no order depends on the file's. */
export function compareNames(a: string, b: string): number {
  return a === b ? 0 : collator.compare(a, b) || (a < b ? -1 : 1);
}

/** One section's row labels from front to back: 2 before 10, Z before AA, IV before V. */
export function sortRowLabels(labels: readonly string[]): string[] {
  const isRoman = labels.every((label) => ROMAN.test(label));
  const rankOf = (label: string): number => {
    if (!isRoman) return /^[A-Za-z]{2,3}$/.test(label) ? label.length : 0;
    const [, tens, units] = ROMAN.exec(label)!;
    return 10 * tens.length + ROMAN_UNITS.indexOf(units);
  };
  return labels.toSorted((a, b) => rankOf(a) - rankOf(b) || compareNames(a, b));
}
