// Finding and compiling a thousand modules is most of a server's start. These hooks let Node look both up instead.
const { readFileSync } = require('node:fs');
const Module = require('node:module');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');
const { crc32 } = require('node:zlib');

const DIST = join(__dirname, '../../../dist');
const CACHE_FILE = join(DIST, '.quick-start');

/** `find` gets a key for each `require`, and a function that finds its file in Node's own way. */
function onResolve(find) {
  const resolve = Module._resolveFilename;
  Module._resolveFilename = (request, parent, isMain, options) => {
    const usually = () => resolve.call(Module, request, parent, isMain, options);
    return parent && !options ? find(`${parent.path}\n${request}`, usually) : usually();
  };
}

/** `compile` gets each file, and returns a script for it, or nothing to leave it to Node. */
function onCompile(compile) {
  const load = Module._extensions['.js'];
  Module._extensions['.js'] = (module, filename) => {
    const source = readFileSync(filename, 'utf8');
    const toScript = (cachedData) => new Script(Module.wrap(source), { filename, cachedData });
    const script = compile({ filename, source, checksum: crc32(source), toScript });
    if (!script) return load(module, filename);
    const ownRequire = Object.assign((id) => module.require(id), Module.createRequire(filename));
    const { exports } = module;
    script.runInThisContext().call(exports, exports, ownRequire, module, filename, dirname(filename));
  };
}

module.exports = { CACHE_FILE, DIST, onCompile, onResolve };
