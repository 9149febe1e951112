// A workbook's cell as the text that was typed into it.
import { DAY_MS, SPREADSHEET_EPOCH_MS } from '../dates';

/** A cell as the file stores it. */
export interface Cell {
  type?: string;
  style?: number;
  value?: string;
  hasFormula?: boolean;
}

/** What the cells of one workbook refer to. */
export interface Formats {
  sharedTexts: string[];
  /** Each style's number format: its code, or the number of a built-in one. */
  styles: (string | number)[];
  countsFrom1904: boolean;
}

/** Stands for a formula that was saved with no result. It is treated like the spreadsheet's own errors. */
export const NEVER_CALCULATED = '#UNCALCULATED!';

const DAYS_TO_1904 = 1462;
/** The built-in formats for dates and times, with those of East Asia and Thailand. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

function isDateFormat(format: string | number): boolean {
  if (typeof format === 'number')
    return DATE_FORMATS.some(([first, last]) => format >= first && format <= last);
  const symbols = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  return /[dmyhs]/i.test(symbols) && !/[#?]|(?<!s\.0*)0|general|standard/i.test(symbols);
}

/** A date cell holds the clock time that was typed, with no zone. One of less than a day is a time alone. */
function dateText(days: number, { countsFrom1904 }: Formats): string {
  const sinceEpoch = days + (countsFrom1904 ? DAYS_TO_1904 : 0);
  const date = new Date(SPREADSHEET_EPOCH_MS + Math.round((sinceEpoch * DAY_MS) / 1000) * 1000);
  if (Number.isNaN(date.getTime())) return String(days);
  return date.getUTCFullYear() < 1905 ? date.toISOString().slice(11, 19) : date.toISOString().slice(0, 19);
}

/** A format such as `000` or `"A"00` makes a label of a whole number. Others only dress an amount. */
function numberText(number: number, format: string | number): string {
  const plain = String(format).replace(/["\\]/g, '');
  const [, letters, zeros] = /^([A-Z]{0,2}-?)(00+)$/.exec(plain) ?? [];
  if (zeros && Number.isInteger(number) && number >= 0)
    return letters + String(number).padStart(zeros.length, '0');
  return String(number);
}

export function cellText({ type = 'n', style = 0, value = '' }: Cell, formats: Formats): string {
  if (value === '') return '';
  if (type === 'b') return String(value === '1' || value === 'true');
  // Some programs add a Z to every date, though a spreadsheet shows it as it stands.
  if (type === 'd') return value.replace(/^1899-12-3\dT/, '').replace(/(\.0+)?Z?$/, '');
  if (type !== 'n') {
    const text = type === 's' ? formats.sharedTexts[Number(value)] : value;
    if (text === undefined) throw new Error(`a cell refers to text ${value}, which is missing`);
    return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
  const number = Number(value);
  if (!Number.isFinite(number)) return value;
  const format = formats.styles[style] ?? 0;
  return isDateFormat(format) ? dateText(number, formats) : numberText(number, format);
}
