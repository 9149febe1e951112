// Runs every `*.bench` file, or those named: `npm run bench -- rush`. Each gets a process of its own.
// The soak takes minutes, so it runs only when named, alone, with its size after it.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';

const SUFFIX = '.bench.js';
const known = readdirSync(__dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const asked = process.argv.slice(2);
if (asked[0] === 'soak') {
  const words = [join(__dirname, 'soak.js'), ...asked.slice(1)];
  process.exit(spawnSync(process.execPath, words, { stdio: 'inherit' }).status ?? 1);
}
const unknown = asked.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}"; choose from ${known.join(', ')}, or soak alone.`);
  process.exit(1);
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, [join(__dirname, name + SUFFIX)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
