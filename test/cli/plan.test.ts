import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fullhouse, scratchFolder } from '../support/cli';

const folder = scratchFolder();
const event = folder.save(
  'event.yaml',
  '{ id: e, venue: { rows: [15, 15, 15, 15] }, gap: 1, demand: { groups: [8, 8, 3, 7] } }',
);

test('plan draws the hall and writes a line for every seat', async () => {
  const out = join(folder.path, 'plan.csv');
  const { stdout } = await fullhouse(['plan', event, '--out', out]);
  expect(stdout).toMatch(/A 4 4 4 4 ·/);
  expect(stdout).toContain('People seated: 48. Proved optimal.');
  const lines = readFileSync(out, 'utf8').trim().split('\r\n');
  expect(lines.slice(0, 2)).toEqual(['section,row,seat,category,group,size', ',A,1,,1,4']);
  expect([lines.length, lines.filter((line) => /\d$/.test(line)).length]).toEqual([61, 48]);
});

test('plan under a time limit gives a legal plan and its bound', async () => {
  const out = join(folder.path, 'plan.svg');
  const { stdout } = await fullhouse(['plan', event, '--time-limit', '0', '--json', '--out', out]);
  expect(JSON.parse(stdout)).toMatchObject({ value: 47, bound: 48, stopped: 'time-limit' });
  expect(JSON.parse(stdout).slots[0][3]).toEqual({ section: '', row: 'A', seat: '4' });
  expect(readFileSync(out, 'utf8')).toContain('group of 4 (28 seats)');
});

test.each([
  [['plan', '--supply', '0,0,0,13'], /not placed +0 +0 +0 +1\n[^]*does not fit/],
  [
    ['plan', '--patterns', '1'],
    /4 runs of 15 seats, each for at most 12\n.*full patterns\n +2×4 \+ 3 \+ 1\n +and \d+ more/,
  ],
  [['occupancy', '--gaps', '1'], /4 +48 +80\.0%[^]*4 +47 +78\.3%/],
])('%j prints for people', async ([command, ...flags], shown) => {
  expect((await fullhouse([command, event, ...flags])).stdout).toMatch(shown);
});

test('plan and occupancy show a distance', async () => {
  const apart = folder.save(
    'apart.yaml',
    '{ id: e, venue: { rows: [8, 8, 8, 8] }, distance: { metres: 1.5 }, demand: { groups: [0, 9] } }',
  );
  const out = join(folder.path, 'apart.svg');
  const { stdout } = await fullhouse(['plan', apart, '--out', out]);
  expect(stdout).toMatch(
    /kept free by the distance[^]*with 1\.5 m between groups\.\nPeople seated: 12\. Proved/,
  );
  expect(readFileSync(out, 'utf8')).toContain('stroke-width="50"');
  expect((await fullhouse(['occupancy', apart])).stdout).toContain(
    '1.5 m costs 6 of 18 people. Planning for it seats 4 more than closing every other row.',
  );
});

test('simulate prints a table and writes a report', async () => {
  const report = join(folder.path, 'report.html');
  const { stdout } = await fullhouse([
    'simulate',
    event,
    '--sales',
    '3',
    '--policies',
    'supply',
    '--report',
    report,
  ]);
  expect(stdout).toMatch(/\nsupply .*\nfirst-come .*\nhindsight optimum +48\.0 ± 0\.0/);
  expect(readFileSync(report, 'utf8')).toContain('People seated against demand');
});

test.each([
  [['plan', '--supply', '1,2'], 'supply: should have 4 entries'],
  [['plan', '--out', 'plan.pdf'], 'should end in .svg or .csv'],
  [['simulate', '--cancel-share', '10'], 'a number from 0 to 1'],
])('%j is refused with its cause', async ([command, ...flags], message) => {
  const { status, stdout, stderr } = await fullhouse([command, event, ...flags]);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('    at ');
});
