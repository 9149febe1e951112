// Loads every command of the build, and saves where its modules are and V8's compiled code for them.
const { readdirSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { serialize } = require('node:v8');
const { CACHE_FILE, DIST, onCompile, onResolve } = require('./hooks.cjs');

/** A plain script cannot have a `#!` line, be an ES module or import one. */
const NEEDS_NODE = /^#!|^(import|export)\b|\bimport\(/m;

const paths = new Map();
const scripts = new Map();
onResolve((key, usually) => {
  paths.set(key, usually());
  return paths.get(key);
});
onCompile(({ filename, source, checksum, toScript }) => {
  if (NEEDS_NODE.test(source)) return undefined;
  const script = toScript();
  scripts.set(filename, { checksum, script });
  return script;
});

const commands = join(DIST, 'src/cli/commands');
for (const file of readdirSync(commands)) if (file.endsWith('.js')) require(join(commands, file));

// Taken after the modules have run, so that it has the functions that they called.
const compiled = new Map();
for (const [filename, { checksum, script }] of scripts)
  compiled.set(filename, { checksum, code: script.createCachedData() });
const unfinished = `${CACHE_FILE}.${process.pid}`;
writeFileSync(unfinished, serialize({ paths, compiled }));
renameSync(unfinished, CACHE_FILE);
