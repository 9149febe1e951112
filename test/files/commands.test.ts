import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readEventFile } from '../../src/files/event-file';
import { fullhouse, scratchFolder } from '../support/cli';

const folder = scratchFolder();
const example = (name: string) => join(__dirname, '../../config/examples', name);

describe('an event with a seat-map file', () => {
  test('finds it beside itself, applies its options and passes on what was guessed', async () => {
    const warnings: string[] = [];
    const { hall, definition, categories } = await readEventFile(example('gala.yaml'), (each) =>
      warnings.push(each),
    );
    expect([hall.seats.length, hall.runs.length]).toEqual([197, 14]);
    expect(Object.keys(definition.venue)).toEqual(['runs', 'positions', 'focal']);
    expect(categories.map(({ name }) => name)).toEqual(['Premium', 'Standard', 'Balcony']);
    expect(warnings).toEqual([expect.stringMatching(/^concert-hall.csv: The file has no positions/)]);
  });

  test.each([
    ['{ file: none.csv }', /^venue.file: .*none.csv: there is no such file/],
    ['{ file: . }', /^venue.file: .*a folder, not a file/],
    ['{ file: twice.csv }', /^venue.file: .*twice.csv: line 3: .*twice/],
    [
      '{ file: twice.csv, omit: { row: [A] } }',
      /line 2: venue.omit.row: is not a known field; the nearest is "rows"$/,
    ],
    ['{ file: twice.csv, rows: [3] }', /^venue: should have exactly one/],
  ])('%s is refused', async (venue, message) => {
    folder.save('twice.csv', 'row,seat\nA,1\nA,1\n');
    await expect(readEventFile(folder.save('event.yaml', `id: e\nvenue: ${venue}\n`))).rejects.toThrow(
      message,
    );
  });
});

describe('venue', () => {
  test('prints runs as JSON and guesses as warnings, and takes its options as flags', async () => {
    const file = folder.save('hall.csv', 'Part,Row,Seats\nPit,A,4\nPit,B,4\nBox,A,2\n');
    const flags = '--json --columns section=Part --break Pit::1 --omit-row Pit:B --focal Box:A:2'.split(' ');
    const { stdout, stderr } = await fullhouse(['venue', file, ...flags]);
    const { runs, focal } = JSON.parse(stdout);
    expect(runs.map((run: any[]) => run.map(({ section, seat }) => section + seat).join())).toEqual([
      'Pit1',
      'Pit2,Pit3,Pit4',
      'Box1,Box2',
    ]);
    expect(runs[2][1]).toMatchObject(focal);
    expect(stderr).toMatch(/^warning: .*no positions/m);
  });

  test('joins sides, blocks marked seats and renames categories by flags', async () => {
    const file = folder.save('marked.csv', 'Section,Row,Seats,Category\nMid,A,3,c1\nMid,B,1,Killed\n');
    const flags = '--json --join Mid --start-blocked --rename-category c1=Gold'.split(' ');
    expect(JSON.parse((await fullhouse(['venue', file, ...flags])).stdout)).toMatchObject({
      runs: [['3', '1', '2'].map((seat) => ({ seat, category: 'Gold' })), [{ blocked: true }]],
      positions: 'made-up',
    });
  });

  test.each(['theatre.json', 'theatre.yaml'])('draws %s for people and as SVG', async (name) => {
    const svg = join(folder.path, `${name}.svg`);
    const { stdout } = await fullhouse(['venue', example(name), '--svg', svg]);
    expect(stdout).toMatch(/A +a a a {3}(a ){8} {2}a a a\n/);
    expect(stdout).toContain('209 seats in 30 runs');
    expect(readFileSync(svg, 'utf8')).toContain('<title>Circle, row B, seat 29: Circle</title>');
  });

  test('fails with the file, the line and the cause alone', async () => {
    const file = folder.save('bad.csv', 'row,seat\nA,1\nB,\n');
    const stderr = `fullhouse: ${file}: line 3: "seat" is empty, so row "B" has no seats\n`;
    expect(await fullhouse(['venue', file])).toEqual({ status: 1, stdout: '', stderr });
  });
});

test('forecast prints what an event file takes as its demand, and warns of sold-out shows', async () => {
  const [yaml, json] = await Promise.all(
    [[], ['--json']].map((flags) => fullhouse(['forecast', example('sales.csv'), ...flags])),
  );
  const { definition } = await readEventFile(
    folder.save('next.yaml', `id: next\nvenue: { rows: [9] }\n${yaml.stdout}`),
  );
  expect(definition.demand).toEqual(JSON.parse(json.stdout).demand);
  expect(definition.demand).toMatchObject({ expected: 46.3, mix: { length: 2 }, curve: { length: 5 } });
  expect(yaml.stderr).toContain('sold-out');
});

describe('replay', () => {
  const event = () =>
    folder.save('pairs.yaml', 'id: pairs\nvenue: { rows: [4] }\ngap: 1\ndemand: { groups: [1, 0, 0, 1] }\n');
  const log = () => folder.save('log.csv', 'size\n1\n4\n');

  test('prints one decision per line, the same on every run', async () => {
    const args = ['replay', example('cinema.yaml'), example('sales.csv'), '--json'];
    const [first, second] = await Promise.all([fullhouse(args), fullhouse(args)]);
    const decisions = first.stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(decisions.map(({ requestId }) => requestId)).toEqual(
      Array.from({ length: 185 }, (_, n) => `r${n + 1}`),
    );
    expect(second).toEqual(first);
  });

  test('ends with the policy asked for beside first come and the optimum', async () => {
    const { stdout } = await fullhouse(['replay', event(), log(), '--policy', 'best-available']);
    expect(stdout).toMatch(/r2 +4 +reject +no-room/);
    expect(stdout).toMatch(
      /best-available +1 +1 +1 +25.0% +0\nfirst-come +1 +1 +1 +25.0% +0\noptimum +4 +100.0%\n$/,
    );
  });
});
