// Runs every `console` block of the manual, page by page, and compares what is printed with what the page shows.
// With REWRITE_DOCS=1 it puts the real output into the page instead, wherever the two differ.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/package';
import { blocks, page, PAGES, readersFolder } from '../support/reader';
import { Rig } from '../support/server';

/** A command with its continuation lines, and then what it prints. */
const STEP = /^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm;
/** A block is a file if its first line is a comment with a name, or if a comment with one comes just before it. */
const FILE = /(?:<!-- (\S+\.\w+) -->\n)?```\w+\n((?:(?:#|\/\/) (\S+\.\w+)\n)?[^]*?)```/g;
const FAILURE = /^(fullhouse|error|sh|\w*Error):/m;
const ID = /\b[0-9a-f]{12}\b/g;
const DIFFERS_EACH_TIME = [
  /\b[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\b/g,
  /\b(\w{4,7}-){3}\w{4,7}\b/g,
  /\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z/g,
  /\b[\d.]+ m?s\b/g,
  /127\.0\.0\.1:\d+/g,
  /(?=[\w.-]*\d)[\w.-]{30,}/g,
  ID,
];

const rig = new Rig();
let reader: Awaited<ReturnType<typeof readersFolder>>;
beforeAll(async () => {
  reader = await readersFolder(rig, ['--private-webhooks']);
  cpSync(join(PACKAGE_ROOT, 'config/examples'), join(reader.cwd, 'config/examples'), { recursive: true });
});
afterAll(() => rig.close());

afterEach(async () => {
  const { client } = reader;
  for (const { id: event } of (await client.listEvents()).events) {
    await client.close({ event });
    await client.deleteEvent({ event });
  }
  for (const { webhookId } of (await client.listWebhooks()).webhooks)
    await client.deleteWebhook({ webhookId });
});

/** JSON that comes on one line is laid out for reading, with each innermost object or list on a line of its own. */
function laidOut(printed: string) {
  if (!/^\{.*\}\n?$/.test(printed)) return printed;
  const onOneLine = (inner: string) => (inner.length < 130 ? inner.replace(/\n */g, ' ') : inner);
  return `${JSON.stringify(JSON.parse(printed), null, 2).replace(/[[{][^[\]{}]*[\]}]/g, onOneLine)}\n`;
}

const steady = (text: string) =>
  DIFFERS_EACH_TIME.reduce((sofar, pattern) => sofar.replace(pattern, '*'), text)
    .replace(/ +$/gm, '')
    .trim();

/** A line that holds only an ellipsis stands for any number of lines, but never for a failure. */
function shows(shown: string, printed: string) {
  if (FAILURE.test(printed) && !FAILURE.test(shown)) return false;
  const parts = steady(shown).split(/\n? *…(?:\n|$)(?<=(?:^|\n) *…\n?)/);
  const escaped = parts.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${escaped.join('[^]*')}$`).test(steady(printed));
}

test.each(PAGES.filter((name) => blocks(name, 'console').length > 0))(
  '%s prints what it shows',
  async (name) => {
    let text = page(name);
    for (const [, before, content, inside] of text.matchAll(FILE))
      if (before ?? inside) writeFileSync(join(reader.cwd, before ?? inside), content);

    /** From the ids that the page shows to those of this run, so that a command can use what an earlier one printed. */
    const realIds = new Map<string, string>();
    for (const block of blocks(name, 'console')) {
      let rewritten = '';
      for (const [, command, shown] of block.matchAll(STEP)) {
        const raw = await reader.run(`(${command.replace(ID, (id) => realIds.get(id) ?? id)}) 2>&1 || true`);
        const printed = laidOut(raw);
        const isTrue = shows(shown, printed);
        if (!isTrue && !process.env.REWRITE_DOCS)
          expect(`$ ${command}\n${printed}`).toBe(`$ ${command}\n${shown}`);
        const printedIds = printed.match(ID) ?? [];
        for (const [at, id] of (shown.match(ID) ?? []).entries())
          if (!realIds.has(id) && printedIds[at]) realIds.set(id, printedIds[at]);
        const inPage = (real: string) => [...realIds].find(([, each]) => each === real)?.[0] ?? real;
        const output = printed.replace(ID, inPage).replaceAll(reader.url, 'http://127.0.0.1:3000').trimEnd();
        rewritten += `$ ${command}\n${isTrue ? shown : output && `${output}\n`}`;
      }
      text = text.replace(block, () => rewritten);
    }
    if (process.env.REWRITE_DOCS) writeFileSync(join(PACKAGE_ROOT, name), text);
  },
);
