// Loaded first by every Node process that a test starts. A file that has changed since `record.cjs` ran is compiled.
const { existsSync, readFileSync } = require('node:fs');
const { deserialize } = require('node:v8');
const { CACHE_FILE, onCompile, onResolve } = require('./hooks.cjs');

if (existsSync(CACHE_FILE)) {
  const { paths, compiled } = deserialize(readFileSync(CACHE_FILE));
  onResolve((key, usually) => paths.get(key) ?? usually());
  onCompile(({ filename, checksum, toScript }) => {
    const saved = compiled.get(filename);
    return saved?.checksum === checksum ? toScript(saved.code) : undefined;
  });
}
