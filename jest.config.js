const { availableParallelism } = process.getBuiltinModule('node:os');

module.exports = {
  // Many tests mostly wait for other processes, so even two cores have room for two at a time.
  maxWorkers: Math.max(2, availableParallelism() >> 1),
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  // These need the npm registry; `npm run test:install` runs them.
  testPathIgnorePatterns: ['/test/package/'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  // Looking up a global in jest's sandbox is slow enough to dominate the solvers' loops.
  sandboxInjectedGlobals: ['Math', 'Infinity', 'Number', 'Float64Array', 'Int32Array', 'Uint8Array'],
  globalSetup: './test/support/global-set-up.ts',
  testTimeout: 120_000,
};
