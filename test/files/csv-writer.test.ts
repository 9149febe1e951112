import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { formatCsv } from '../../src/files/csv-writer';

test('text that a spreadsheet would run gets an apostrophe, and numbers do not', () => {
  const cells = ['=1+1', '+31', '-A', '@SUM(A1)', ' =1', '\t=1', 'a;=1', 'A-1', -2, undefined];
  expect(
    parse(
      formatCsv(
        ['x'],
        cells.map((cell) => [cell]),
      ),
    )
      .flat()
      .slice(1),
  ).toEqual(["'=1+1", "'+31", "'-A", "'@SUM(A1)", "' =1", "'\t'=1", "a;'=1", 'A-1', '-2', '']);
});

test('any other text comes back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab,;" \né席') }).map((each) => `x${each}`);
  const property = fc.property(fc.array(fc.tuple(text, text)), (rows) => {
    expect(parse(formatCsv(['a', 'b'], rows), { bom: true })).toEqual([['a', 'b'], ...rows]);
  });
  fc.assert(property, { seed: 1 });
});

test('a byte-order mark is there only where Excel needs one', () => {
  expect(formatCsv(['a'], [['e']])).toBe('a\r\ne\r\n');
  expect(formatCsv(['a'], [['é']])).toBe('\uFEFFa\r\né\r\n');
});
