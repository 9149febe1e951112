import { markCategories, markGroups } from '../../src/drawing/marks';
import { drawSvg } from '../../src/drawing/svg';
import { drawText } from '../../src/drawing/text';
import { buildHall, Hall } from '../../src/venue/hall';

const picture = (text: string) => text.slice(0, text.lastIndexOf('\n\n')).split('\n');
const range = (length: number) => Array.from({ length }, (_, n) => n);

test('a sale shows its groups, empty seats and aisles, and counts them in the legend', () => {
  const hall = buildHall({ grid: ['oooo.oo', '.ooow'] });
  expect(drawText(hall, markGroups(hall, [{ first: 0, size: 2 }])).split('\n')).toEqual([
    '   A 2 2 · ·   · ·',
    '   B   · · · w',
    '',
    '2 group of 2 (2 seats)   w wheelchair place (1 seat)   · empty (7 seats)',
  ]);
});

test('groups show their sizes, closer together on a narrow terminal, and in colour when asked', () => {
  const hall = buildHall({ rows: [14] });
  const marking = markGroups(hall, [
    { first: 0, size: 2 },
    { first: 3, size: 10 },
  ]);
  expect(picture(drawText(hall, marking, { columns: 20 }))).toEqual(['   A 22·AAAAAAAAAA·']);
  expect(drawText(hall, marking, { color: true })).toContain('\x1b[38;5;');
});

test('curved rows are straightened, and a row along a wall stands upright', () => {
  const arc = (row: string, radius: number) =>
    range(9).map((n) => ({
      section: '',
      row,
      seat: `${n}`,
      x: radius * Math.sin((n - 4) / radius),
      y: radius * Math.cos((n - 4) / radius),
    }));
  const wall = range(2).map((n) => ({ section: '', row: 'Box', seat: `${n}`, x: 7, y: 5 + n }));
  const hall = new Hall([arc('A', 5), arc('B', 6), wall]);
  const lines = picture(drawText(hall, markCategories(hall)));
  expect(lines).toEqual([
    expect.stringMatching(/^ {3}A( o){9} {3,}o$/),
    expect.stringMatching(/^ {3}B( o){9} {3,}o$/),
  ]);
});

test('a stadium is scaled down to fit, with its marks where they are', () => {
  const hall = buildHall({ rows: range(200).map(() => 300) });
  const front = range(100).flatMap((row) => range(300).map((n) => ({ first: 300 * row + n, size: 1 })));
  const text = drawText(hall, markGroups(hall, front), { columns: 80 });
  const lines = picture(text);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
  expect([lines[0], lines.at(-1)]).toEqual([expect.stringMatching(/^1+$/), expect.stringMatching(/^·+$/)]);
  expect(text).toContain('group of 1 (30000 seats)');
});

test('names stay text in a terminal and in SVG', () => {
  const name = '<script>"&\x1b[2J';
  const hall = new Hall([[{ section: name, row: '\x1b[H', seat: name, x: 0, y: 0, category: name }]]);
  expect(drawText(hall, markCategories(hall))).not.toContain('\x1b');
  const svg = drawSvg(hall, markCategories(hall), name);
  expect(svg).toContain('&#60;script&#62;&#34;&#38;');
  expect(svg).not.toContain('<script');
  expect(svg).not.toContain('\x1b');
});

test('an SVG has every seat inside its frame, named and marked', () => {
  const hall = buildHall({ grid: ['oo.o', 'w'] });
  const svg = drawSvg(hall, markGroups(hall, [{ first: 0, size: 2 }]));
  const [left, top, width, height] = /viewBox="(.*?)"/.exec(svg)![1].split(' ').map(Number);
  const circles = [...svg.matchAll(/cx="(.*?)" cy="(.*?)"/g)];
  expect(
    circles.filter(([, x, y]) => +x > left && +x < left + width && +y > top && +y < top + height),
  ).toHaveLength(4 + 3);
  expect(svg).toContain('<title>row A, seat 2: group of 2</title>');
});
