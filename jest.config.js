const { availableParallelism } = process.getBuiltinModule('node:os');

const shared = {
  roots: ['test'],
  transform: { '\\.ts$|/jose/.*\\.js$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  // Node can require an ES module such as jose, but jest's own loader cannot.
  transformIgnorePatterns: ['/node_modules/(?!jose/)'],
  // Looking up a global in jest's sandbox is slow enough to dominate the solvers' loops.
  sandboxInjectedGlobals: ['Math', 'Infinity', 'Number', 'Float64Array', 'Int32Array', 'Uint8Array'],
  globalSetup: './test/support/global-set-up.ts',
  setupFiles: ['./test/support/set-up.ts'],
};

module.exports = {
  // Many tests mostly wait for other processes, so even two cores have room for three at a time.
  maxWorkers: Math.max(3, availableParallelism() >> 1),
  testTimeout: 120_000,
  projects: [
    // `npm test`
    {
      ...shared,
      displayName: 'quick',
      testMatch: ['**/*.test.ts', '!**/*.long.test.ts', '!**/test/package/**'],
    },
    // `npm run test:long`: what waits for timeouts, needs a great deal of data, or works through many pages in a browser.
    { ...shared, displayName: 'long', testMatch: ['**/*.long.test.ts'] },
    // `npm run test:install`, which needs the npm registry.
    { ...shared, displayName: 'install', testMatch: ['**/test/package/*.test.ts'] },
  ],
};
