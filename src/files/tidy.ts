import { z } from 'zod';
import { fieldError } from '../errors';
import { cleanLabel, fold } from './text';

/** The part of JSON Schema that says what a value should be. */
interface Shape {
  type?: string | string[];
  enum?: unknown[];
  anyOf?: Shape[];
  items?: Shape;
  prefixItems?: Shape[];
  properties?: Record<string, Shape>;
  propertyNames?: Shape;
  additionalProperties?: Shape | boolean;
}

type Path = (string | number)[];

export interface UnknownField {
  /** As the file spells it. */
  path: Path;
  /** The names that its place has. */
  known: string[];
  /** The path of another place that has this very name. */
  elsewhere?: string;
}

type Tidier = (value: unknown) => unknown;

/** What every place's tidier shares: where in the document the work is, and who hears of unknown fields. */
interface Walk {
  path: Path;
  onUnknown(known: string[]): void;
}

const TRUTH: Record<string, boolean> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};
/** A comma before exactly three digits may mark thousands, so it is left for validation to refuse. */
const NUMBER = /^[-+]?(\d+(\.\d*|,(?!\d{3}$)\d+)?|\.\d+|0,\d+)(e[-+]?\d+)?$/i;

const formsOf = (shapes: (Shape | undefined)[]): Shape[] =>
  shapes.flatMap((shape) => (shape?.anyOf ? formsOf(shape.anyOf) : shape ? [shape] : []));

function tidyScalar(value: string | number, forms: Shape[]): unknown {
  const types = forms.flatMap(({ type }) => type);
  const text = cleanLabel(String(value));
  if (types.includes('string')) {
    const choices = forms.flatMap((form) => form.enum ?? []);
    return choices.find((choice) => fold(String(choice)) === fold(text)) ?? text;
  }
  if (types.includes('boolean')) return Object.hasOwn(TRUTH, fold(text)) ? TRUTH[fold(text)] : value;
  const digits = text.normalize('NFKC');
  return NUMBER.test(digits) ? Number(digits.replace(',', '.')) : value;
}

function fieldsOf({ properties, propertyNames, additionalProperties }: Shape): [string, Shape][] {
  const names = (propertyNames?.enum ?? []) as string[];
  return [
    ...Object.entries(properties ?? {}),
    ...names.map((name): [string, Shape] => [name, additionalProperties as Shape]),
  ];
}

/** Builds the tidier for one place in the schema, and those below it when first needed. */
function tidier(shapes: (Shape | undefined)[], path: string, walk: Walk): Tidier {
  const forms = formsOf(shapes);
  if (forms.length === 0) return (value) => value;
  const takesText = forms.some(({ type }) => type?.includes('string'));
  const fields = forms.flatMap(fieldsOf);
  const byKey = new Map<string, { name: string; tidy: Tidier }>();
  let tidyItem: Tidier | undefined;
  const within = (key: string | number, tidy: Tidier, value: unknown): unknown => {
    walk.path.push(key);
    const tidied = tidy(value);
    walk.path.pop();
    return tidied;
  };

  const fieldOf = (key: string): { name: string; tidy: Tidier } => {
    if (!byKey.has(key)) {
      const matches = fields.filter(([name]) => fold(name) === fold(key));
      const name = matches[0]?.[0] ?? key;
      if (matches.length === 0 && fields.length > 0)
        within(key, () => walk.onUnknown(fields.map(([known]) => known)), undefined);
      byKey.set(key, {
        name,
        tidy: tidier(
          matches.map(([, shape]) => shape),
          `${path}${name}.`,
          walk,
        ),
      });
    }
    return byKey.get(key)!;
  };
  return (value) => {
    if (typeof value === 'string' || (typeof value === 'number' && takesText))
      return tidyScalar(value, forms);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) {
      tidyItem ??= tidier(
        forms.flatMap(({ items, prefixItems = [] }) => [items || undefined, ...prefixItems]),
        path,
        walk,
      );
      return value.map((each, index) => within(index, tidyItem!, each));
    }
    const tidied = new Map<string, unknown>();
    for (const [key, each] of Object.entries(value)) {
      const { name, tidy } = fieldOf(key);
      if (tidied.has(name)) throw fieldError(path + name, 'is there twice');
      tidied.set(name, within(key, tidy, each));
    }
    return Object.fromEntries(tidied);
  };
}

/** The path of the object nearest the top that has a field of this name. */
function placeOf(name: string, root: Shape): string | undefined {
  const places = [{ path: '', shape: root }];
  for (const { path, shape } of places) {
    const fields = formsOf([shape]).flatMap((form) => Object.entries(form.properties ?? {}));
    if (fields.some(([each]) => fold(each) === fold(name))) return path;
    places.push(...fields.map(([each, inner]) => ({ path: path ? `${path}.${each}` : each, shape: inner })));
  }
  return undefined;
}

/**
 * Respells what someone typed as the schema wants it: the letter case of names and choices, stray spaces,
 * numbers written as text. What it cannot place stays as it is, for validation to refuse.
 */
export function tidy(schema: z.ZodType, value: unknown): { tidied: unknown; unknown?: UnknownField } {
  const root = z.toJSONSchema(schema, { io: 'input' }) as Shape;
  let unknown: UnknownField | undefined;
  const walk: Walk = {
    path: [],
    onUnknown(known) {
      unknown ??= { path: [...walk.path], known, elsewhere: placeOf(String(walk.path.at(-1)), root) };
    },
  };
  return { tidied: tidier([root], '', walk)(value), unknown };
}
