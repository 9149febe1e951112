// The latest release, compiled from git's history, so that a benchmark can run it beside today's code.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import type { EventInput } from '../../src/event/schema';
import { PACKAGE_ROOT } from '../../src/package';

export const RELEASE = '239c758';
const CORE = /^src\/([\w-]+\.ts$|venue|event|demand|planning|policy|sale|simulation)/;

/** Makes one booking: the sale's steps and the policy. */
export type Seller = (size: number, nowMs: number) => unknown;

let compiled: string | undefined;

function compile(): string {
  const git = (...words: string[]): string =>
    execFileSync('git', words, { cwd: PACKAGE_ROOT, encoding: 'utf8', stdio: 'pipe' });
  const folder = join(PACKAGE_ROOT, 'dist', RELEASE);
  for (const file of git('ls-tree', '-r', '--name-only', RELEASE, 'src')
    .split('\n')
    .filter((each) => CORE.test(each))) {
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
    const { outputText } = ts.transpileModule(git('show', `${RELEASE}:${file}`), { compilerOptions });
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file.replace(/ts$/, 'js')), outputText);
  }
  return folder;
}

/** Gives the function that opens a sale of this event. Throws outside a clone that has the history. */
export async function salesOfRelease(input: EventInput): Promise<() => Seller> {
  const load = createRequire(join((compiled ??= compile()), 'src/'));
  const event: unknown = load('./event/event').compileEvent(input);
  const plan: unknown = await load('./policy/plan/plan-event').planEvent(event);
  const { LocalSale } = load('./simulation/local-sale');
  const { book } = load('./sale/book');
  return () => {
    const local = new LocalSale(event, plan);
    let buyers = 0;
    return (size, nowMs) =>
      local.run(nowMs, (each: unknown) => book(each, { requestId: 'r', buyer: String(buyers++), size }));
  };
}
