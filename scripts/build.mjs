// Compiles the TypeScript and lays the Lua scripts beside it.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync } from 'node:fs';
import { createRequire } from 'node:module';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [compiler], { stdio: ['ignore', 2, 2] });
if (existsSync('src/store/lua')) cpSync('src/store/lua', 'dist/src/store/lua', { recursive: true });
chmodSync('dist/src/cli/main.js', 0o755);
process.exit(status ?? 1);
