// Tests that need a program which a developer may not have. They are skipped without it, but fail in CI.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const mayBeSkipped = !process.env.CI;

/** The path of the first of these programs that is on PATH. */
export function findTool(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Use it in place of `test`: `testWith('openssl')('a TLS cluster', async () => …)`. */
export function testWith(tool: string): (name: string, run: () => unknown, timeoutMs?: number) => void {
  if (findTool(tool)) return test;
  if (mayBeSkipped) return (name, run) => test.skip(`${name} (needs ${tool})`, run as () => void);
  return (name) =>
    test(name, () => {
      throw new Error(`This test needs ${tool}, which is not on PATH.`);
    });
}
