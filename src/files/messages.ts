import { type ErrorCode, FullhouseError } from '../errors';

/** Told what a file did not say and what was taken for it. A guess that changes how many places there are goes first. */
export type Guess = (message: string, rank?: 'first') => void;

/** Collects guesses, each once, in the order in which a user should read them. */
export function guessList(): { guess: Guess; all(): string[] } {
  const [first, later] = [new Set<string>(), new Set<string>()];
  return {
    guess: (message, rank) => void (rank ? first : later).add(message),
    all: () => [...first, ...later],
  };
}

const MOST_QUOTED = 60;

export function fileError(problem: string, code: ErrorCode = 'invalid'): FullhouseError {
  return new FullhouseError(code, problem);
}

export function lineError(line: number, problem: string, code?: ErrorCode): FullhouseError {
  return fileError(`line ${line}: ${problem}`, code);
}

export function quoted(text: string): string {
  return `"${text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text}"`;
}

/** The first few of some names. */
export function someOf(names: Iterable<string>, most = 4): string {
  const all = [...new Set(names)];
  const shown = all.slice(0, most).map(quoted).join(', ');
  return all.length > most ? `${shown} and ${all.length - most} more` : shown;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function tooLarge(what: string, limitBytes: number): FullhouseError {
  return fileError(`${what} is larger than the limit of ${limitBytes / 2 ** 20} MB`, 'limit');
}

/** The line of each offset in a text, for offsets that never go back. */
export function lineCounter(text: string): (offset: number) => number {
  let [line, next] = [1, text.indexOf('\n')];
  return (offset) => {
    for (; next >= 0 && next < offset; line++) next = text.indexOf('\n', next + 1);
    return line;
  };
}
