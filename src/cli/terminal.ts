import { SingleBar } from 'cli-progress';

/** Control characters, line separators, and those that change the direction of the text after them. */
const STEERING = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function replacing(text: string, kept: string): string {
  return text.replace(STEERING, (character) => (kept.includes(character) ? character : '\uFFFD'));
}

/** Lines that hold users' text, made unable to steer the terminal. */
export function printable(text: string): string {
  return replacing(text, '\n');
}

/** Users' text within a line, where a line break would forge another. */
export function oneLine(text: string): string {
  return replacing(text, '');
}

/** CSV with plain line ends. It is data, so only a terminal gets any of it replaced, and never a tab. */
export function printableCsv(csv: string, isTerminal = process.stdout.isTTY): string {
  const lines = csv.replace(/"[^"]*"|\r\n/g, (part) => (part === '\r\n' ? '\n' : part));
  return isTerminal ? replacing(lines, '\n\t') : lines;
}

export function warn(message: string): void {
  console.error(`warning: ${oneLine(message)}`);
}

/** The same value to any reader of JSON, with escapes for the steering characters that JSON lets through. */
function printableJson(json: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  // JSON has no raw line break inside a text, so any that is there lies between values.
  return json.replace(STEERING, (character) => (character === '\n' ? character : escape(character)));
}

/** The same for JSON that arrives in pieces, which may end in the middle of a character. */
export async function* printableJsonStream(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const piece of pieces) yield printableJson(decoder.decode(piece, { stream: true }));
}

export function printJson(value: unknown): void {
  console.log(printableJson(JSON.stringify(value)));
}

/** These hold text even where every cell starts with a digit, as an id or a phone number may. */
const TEXT_COLUMNS = [
  'id',
  'name',
  'customer',
  'reference',
  'section',
  'row',
  'joined',
  'until',
  'performance',
];

/** Lines up columns: numbers and percentages to the right, text to the left. */
export function formatTable(header: string[], rows: (string | number)[][]): string {
  const cells = [header, ...rows].map((row) => row.map((cell) => oneLine(String(cell))));
  const widths = header.map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const isNumeric = header.map(
    (title, column) =>
      !TEXT_COLUMNS.includes(title) && cells.slice(1).every((row) => /^([-+]?\d|-?$)/.test(row[column])),
  );
  const pad = (cell: string, column: number): string =>
    isNumeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

const QUIET_MS = 300;

/** Runs `work` with a progress bar on standard error, once it has proved long and only on a terminal. */
export async function withProgress<Result>(
  work: (report: (stage: string, fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  const bar = new SingleBar({ format: '{bar} {percentage}% {stage}', clearOnComplete: true });
  const startedMs = Date.now();
  try {
    return await work((stage, fraction) => {
      if (!process.stderr.isTTY || Date.now() - startedMs < QUIET_MS) return;
      if (!bar.isActive) bar.start(1, fraction, { stage });
      bar.update(fraction, { stage });
    });
  } finally {
    bar.stop();
  }
}
