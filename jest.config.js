module.exports = {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  globalSetup: './test/support/global-set-up.ts',
  testTimeout: 120_000,
};
