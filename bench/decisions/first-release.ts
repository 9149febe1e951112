// The first release, compiled from git's history, so that a benchmark can run it beside today's code.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import type { EventInput } from '../../src/event/schema';
import { PACKAGE_ROOT } from '../../src/package';

export const FIRST_RELEASE = 'a60d5a5';
const CORE = /^src\/(\w+\.ts$|venue|event|demand|planning|policy)/;

/** Decides one request of a sale, sets its seats and learns from it. */
export type Seller = (size: number, nowMs: number) => unknown;

function compile(): string {
  const git = (...words: string[]): string =>
    execFileSync('git', words, { cwd: PACKAGE_ROOT, encoding: 'utf8', stdio: 'pipe' });
  const folder = join(PACKAGE_ROOT, 'dist', FIRST_RELEASE);
  for (const file of git('ls-tree', '-r', '--name-only', FIRST_RELEASE, 'src')
    .split('\n')
    .filter((each) => CORE.test(each))) {
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
    const { outputText } = ts.transpileModule(git('show', `${FIRST_RELEASE}:${file}`), { compilerOptions });
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file.replace(/ts$/, 'js')), outputText);
  }
  return folder;
}

/** Gives the function that opens a sale of this event. Throws outside a clone that has the history. */
export async function firstRelease(input: EventInput): Promise<() => Seller> {
  const load = createRequire(join(compile(), 'src/'));
  const event: unknown = load('./event/event').compileEvent(input);
  const plan: unknown = await load('./policy/plan').planEvent(event);
  return () => {
    const sale = new (load('./policy/play').OfflineSale)(event, plan);
    return (size, nowMs) => sale.sellNow({ size }, nowMs);
  };
}
