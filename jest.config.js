module.exports = {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  // These need the npm registry; `npm run test:install` runs them.
  testPathIgnorePatterns: ['/test/package/'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  globalSetup: './test/support/global-set-up.ts',
  testTimeout: 120_000,
};
