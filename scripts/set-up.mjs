// Installs and builds what is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
// All that it prints goes to standard error.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['src', 'workers', 'bench', 'scripts', 'package.json', 'tsconfig.json'];
// The last file that a successful build writes.
const BUILT = 'dist/openapi.json';
const INSTALLED = 'node_modules/.package-lock.json';

function changedAt(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

function run(what, command) {
  console.error(`${what}…`);
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt(INSTALLED) < changedAt('package-lock.json') || !existsSync('node_modules/typescript')) {
  run('Installing packages', 'npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}
if (changedAt(BUILT) < Math.max(...SOURCES.map(changedAt))) run('Building', 'node scripts/build.mjs');
