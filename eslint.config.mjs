import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const PURE_FOLDERS = ['venue', 'event', 'demand', 'planning', 'policy', 'sale', 'simulation', 'drawing'];
const OUTER_FOLDERS = [
  'files',
  'store',
  'server',
  'client',
  'cli',
  'dashboard',
  'picker',
  'library',
  'workers',
];
const PURITY = 'The core has no I/O, clock or unseeded randomness: take it as a parameter.';
const NO_SOLVER = 'The worker computes and the engine looks up: no solver runs in a decision.';

export default defineConfig(
  { ignores: ['dist', '.fullhouse', 'coverage'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{src,workers,bench}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: PURE_FOLDERS.map((folder) => `src/${folder}/**`),
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: `^(\\.\\./)+(${OUTER_FOLDERS.join('|')})(/|$)`, message: PURITY },
            { group: ['node:*', 'ioredis', 'bullmq', 'express', 'socket.io*'], message: PURITY },
          ],
        },
      ],
      'no-restricted-globals': ['error', 'process', 'performance', 'console', 'crypto'],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: PURITY },
        { object: 'DateTime', property: 'now', message: PURITY },
        { object: 'Math', property: 'random', message: PURITY },
      ],
    },
  },
  {
    files: ['src/{policy,sale,demand}/**'],
    ignores: ['src/policy/plan/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/plan(ning)?/|^highs$', allowTypeImports: true, message: NO_SOLVER }] },
      ],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
