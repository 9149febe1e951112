import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

const DIST = join(__dirname, '../../../dist');

/** For the environment of a process that a test starts. It runs the same code, and starts in half the time. */
export const QUICK_START = {
  NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(join(__dirname, 'preload.cjs'))}`,
  // Node parses all of these as it starts, and tests reach only loopback.
  NODE_EXTRA_CA_CERTS: undefined,
};

/** Does nothing unless there has been a build since the last time. */
export function recordQuickStart() {
  const changedMs = (name: string) => statSync(join(DIST, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // A build writes the OpenAPI document last.
  if (changedMs('.quick-start') < changedMs('openapi.json'))
    execFileSync(process.execPath, [join(__dirname, 'record.cjs')]);
}
