// Builds dist/: the compiled TypeScript, the Lua scripts beside it, the page and the published schemas.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

// What an earlier build made of a file that has since gone could be loaded in place of a folder of that name.
for (const file of existsSync('dist') ? readdirSync('dist', { recursive: true }) : []) {
  const source = /^(src|workers|bench)\b/.test(file) && file.replace(/\.(js|d\.ts)$/, '.ts');
  if (source && source !== file && !existsSync(source)) rmSync(`dist/${file}`);
}

const { status } = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc')], {
  stdio: ['ignore', 2, 2],
});
cpSync('src/store/lua', 'dist/src/store/lua', { recursive: true });
chmodSync('dist/src/cli/main.js', 0o755);
if (status !== 0) process.exit(1);
await import('./build-page.mjs');

const { eventFileSchema } = require('../dist/src/files/event-file-schema.js');
const { openApiDocument } = require('../dist/src/api/openapi.js');
writeFileSync(
  'dist/event.schema.json',
  JSON.stringify(eventFileSchema.toJSONSchema({ io: 'input' }), null, 2),
);
writeFileSync('dist/openapi.json', JSON.stringify(openApiDocument(), null, 2));
