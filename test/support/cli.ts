import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { QUICK_START } from './quick-start';

export const BIN = join(__dirname, '../../dist/src/cli/main.js');

/** Runs the built command and never throws, so that tests can look at failures too. */
export function fullhouse(args: string[], env = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const options = { maxBuffer: 1 << 28, timeout: 100_000, env: { ...process.env, ...QUICK_START, ...env } };
    execFile(process.execPath, [BIN, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    );
  });
}

/** A folder that lasts until the file's tests end. Call it at the top level of a test file. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'fullhouse-'));
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  return {
    path,
    save(name: string, content: string | Uint8Array) {
      writeFileSync(join(path, name), content);
      return join(path, name);
    },
  };
}
