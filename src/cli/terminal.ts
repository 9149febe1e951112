import { SingleBar } from 'cli-progress';
import { InvalidArgumentError } from 'commander';

/** Users' text with its control characters replaced, so that it cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}

export function warn(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value));
}

/** Lines up columns: numbers and percentages to the right, text to the left. */
export function formatTable(header: string[], rows: (string | number)[][]): string {
  const cells = [header, ...rows].map((row) => row.map((cell) => printable(String(cell))));
  const widths = header.map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const isNumeric = header.map((_, column) =>
    cells.slice(1).every((row) => /^([-+]?\d|-?$)/.test(row[column])),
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

/** A parser for a flag that takes a whole number. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It should be a whole number from ${least} to ${most}.`);
  };
}
