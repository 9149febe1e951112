import fc from 'fast-check';
import { JsonSplitter } from '../../src/server/archives/splitter';

function read(text: string, chunkBytes: number) {
  const splitter = new JsonSplitter(['list'], 10_000);
  const bytes = Buffer.from(text);
  const whole: any = {};
  for (let at = 0; at < bytes.length; at += chunkBytes) {
    for (const { field, index, json } of splitter.push(bytes.subarray(at, at + chunkBytes))) {
      if (index === undefined) whole[field] = JSON.parse(String(json));
      else (whole.list ??= [])[index] = JSON.parse(String(json));
    }
  }
  splitter.end();
  return splitter.fields.has('list') ? { list: [], ...whole } : whole;
}

const awkward = fc.string({ unit: fc.constantFrom(...'"\\{}[],: é€') });
const value = fc.oneof(awkward, fc.jsonValue({ maxDepth: 2 }));
const texts = fc
  .tuple(fc.record({ a: value, list: fc.array(value), 'z"}': value }, { requiredKeys: [] }), fc.nat(2))
  .map(([document, indent]) => JSON.stringify(document, null, indent));
const chunkBytes = fc.integer({ min: 1, max: 40 });

test('any object, cut anywhere, is read as JSON.parse reads it', () => {
  fc.assert(
    fc.property(texts, chunkBytes, (text, size) => void expect(read(text, size)).toEqual(JSON.parse(text))),
    { seed: 1, numRuns: 500 },
  );
});

test('what JSON.parse refuses is refused', () => {
  fc.assert(
    fc.property(
      texts,
      fc.nat(),
      fc.nat(1),
      fc.constantFrom('', ...'"\\{}[],:1'),
      chunkBytes,
      (text, place, cut, put, size) => {
        const at = place % (text.length + 1);
        const spoilt = text.slice(0, at) + put + text.slice(at + cut);
        try {
          JSON.parse(spoilt);
        } catch {
          expect(() => read(spoilt, size)).toThrow();
        }
      },
    ),
    { seed: 2, numRuns: 2000 },
  );
});

test('a part is refused as soon as it is too large', () => {
  expect(() => read(`{"list":[1,"${'x'.repeat(20_000)}`, 100)).toThrow(
    /^list\[1\]: is larger than the limit/,
  );
});
