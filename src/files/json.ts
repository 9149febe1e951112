// Careful looks into JSON of an unknown shape.
import { isRecord } from '../common/json-pieces';
import type { Point } from '../venue/schema';
import { fileError, lineCounter, lineError } from './messages';
import { cleanLabel, occurrences } from './text';

export type Fields = Record<string, unknown>;

export const isJson = (text: string): boolean => /^\s*(\/\/.*\s+)?(\{|\[\s*[{[\]])/.test(text);

/** Far more than a stadium has. `JSON.parse` cannot be stopped, and many millions exhaust the heap. */
const MOST_OF = { '{': 1_000_000, '[': 1_000_000, ',': 5_000_000 };

function checkWeight(text: string): void {
  for (const [mark, most] of Object.entries(MOST_OF)) {
    if (occurrences(text, mark, most) > most)
      throw fileError(`the JSON is past the limit of ${most} times "${mark}"`, 'limit');
  }
}

export function parseJson(text: string): unknown {
  checkWeight(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const [cause, offset] = (error as Error).message.split(/ (?:in JSON )?at position /);
    const problem = `this is not valid JSON: ${cause.replace(/\s+/g, ' ')}`;
    throw offset ? lineError(lineCounter(text)(parseInt(offset)), problem) : fileError(problem);
  }
}

export const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {});

export const objectsOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.map(fieldsOf) : []);

export const labelOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? cleanLabel(String(value)) : '';

/** Gives the line of each use of a key in turn, from an offset on. */
export function linesOfKey(text: string, key: string, from = 0): () => number {
  const pattern = new RegExp(`"${key}"\\s*:`, 'g');
  pattern.lastIndex = from;
  const uses = text.matchAll(pattern);
  const lineAt = lineCounter(text);
  return () => lineAt(uses.next().value?.index ?? 0);
}

/** None unless `x` and `y` are both numbers. */
export function pointIn(value: unknown): Point | undefined {
  const [x, y] = [numberIn(fieldsOf(value).x), numberIn(fieldsOf(value).y)];
  return x === undefined || y === undefined ? undefined : { x, y };
}

/** A finite number, also one written as text. */
export function numberIn(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value.replace(',', '.')) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}
