// JSON and YAML that people type.
import { messageOf } from '../errors';
import { parseJson } from './json';
import { fileError, lineCounter, lineError, quoted, tooLarge } from './messages';

/** YAML is far slower to read than JSON, and takes far more memory. */
const MAX_YAML_BYTES = 4 * 2 ** 20;

/** `[0,12, 0,5]` is a good list of four numbers, but whoever wrote it meant two. */
function checkDecimalCommas(text: string): void {
  for (const { 1: list, index } of text.matchAll(/(?:mix|curve|values)"? *:[-\s]*(\[[\d\s,;[\]]*\])/gi)) {
    const items = list
      .replace(/[[\]]/g, ' ')
      .split(/,\s|;/)
      .map((item) => item.trim());
    const decimal = items.find((item) => /^\d+,\d+$/.test(item));
    if (decimal && items.length > 1 && items.every((item) => /^\d*(,\d+)?$/.test(item))) {
      const choices = `${decimal.replace(',', '.')} or ${decimal.replace(',', ', ')}`;
      throw lineError(
        lineCounter(text)(index),
        `${quoted(decimal)} may be one number or two; write ${choices}`,
      );
    }
  }
}

async function parseYaml(text: string): Promise<unknown> {
  if (text.length > MAX_YAML_BYTES)
    throw tooLarge('as YAML, which is slower than JSON, the file', MAX_YAML_BYTES);
  const { parse } = await import('yaml');
  try {
    // Every value stays text until the schema says otherwise, so that `id: 007` and `row: NO` keep their spelling.
    return parse(text, { schema: 'failsafe', merge: true, prettyErrors: false, logLevel: 'error' });
  } catch (error) {
    const [offset] = (error as { pos?: number[] }).pos ?? [];
    const problem = `this is not valid YAML: ${messageOf(error)}`;
    throw offset === undefined ? fileError(problem) : lineError(lineCounter(text)(offset), problem);
  }
}

/** The line of a field's name. Where the text cannot be followed that far, the name's first use has to do. */
export async function lineOfField(text: string, path: readonly (string | number)[]): Promise<number> {
  const name = String(path.at(-1));
  let offset: number | undefined;
  if (text.length <= MAX_YAML_BYTES) {
    const { isMap, isScalar, parseDocument } = await import('yaml');
    const around = parseDocument(text, { schema: 'failsafe' }).getIn(path.slice(0, -1), true);
    const keys = isMap(around) ? around.items.map(({ key }) => key).filter(isScalar) : [];
    offset = keys.find(({ value }) => value === name)?.range?.[0];
  }
  offset ??= [`"${name}"`, `${name}:`, name].map((use) => text.indexOf(use)).find((index) => index >= 0);
  return lineCounter(text)(offset ?? 0);
}

/** Numbers and truth values in the result may still be text. */
export async function parseDocument(text: string): Promise<unknown> {
  checkDecimalCommas(text);
  const curly = /[“„‘](?<=(?:[:[{,]|\n *-) *.)/.exec(text);
  if (curly && !/"[^"\n]*$/.test(text.slice(text.lastIndexOf('\n', curly.index) + 1, curly.index))) {
    throw lineError(
      lineCounter(text)(curly.index),
      `${curly[0]} is a word processor's quote; write a straight one`,
    );
  }
  if (!/^(\s*\/\/.*\n)*\s*[{[]/.test(text)) return parseYaml(text);
  try {
    return parseJson(text);
  } catch (error) {
    // YAML also reads the JSON of people and of JavaScript: comments, a comma too many, other quotes.
    const uncommented = text.replace(/"(?:[^"\\\n]|\\.)*"|(\/\/.*)/g, (all, comment) => (comment ? '' : all));
    return parseYaml(uncommented).catch(() => Promise.reject(error));
  }
}
