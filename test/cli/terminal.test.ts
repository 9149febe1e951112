import { formatTable, printable, printableCsv, printJson } from '../../src/cli/terminal';

const STEERING = [...'\x1b\x07\r\x9b\u202a\u202e\u2066\u2069\u200f\u061c\u2028'];

test('a name can neither steer the terminal nor forge a row', () => {
  for (const character of [...STEERING, '\n', '\t'])
    expect(formatTable(['name'], [[`a${character}b`]])).toBe('name\na\uFFFDb');
  expect(printable(`${STEERING.join('')}\nשלום 👩‍🎤`)).toBe(`${'\uFFFD'.repeat(STEERING.length)}\nשלום 👩‍🎤`);
});

test('JSON holds such characters as escapes', () => {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  printJson(STEERING);
  const [[printed]] = log.mock.calls;
  log.mockRestore();
  expect([JSON.parse(printed), /^[ -~]+$/.test(printed)]).toEqual([STEERING, true]);
});

test('CSV keeps its tabs on a terminal, and every cell as it is in a file', () => {
  const csv = 'a,b\r\n"x\ty","one\r\ntwo ""\u202e"""\r\n';
  expect(printableCsv(csv, false)).toBe('a,b\n"x\ty","one\r\ntwo ""\u202e"""\n');
  expect(printableCsv(csv, true)).toBe('a,b\n"x\ty","one\uFFFD\ntwo ""\uFFFD"""\n');
});
