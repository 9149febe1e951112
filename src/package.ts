import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';

// The package refers to itself by name, which works from the source, the build and an installation alike.
const manifestPath = require.resolve('fullhouse/package.json');

export const PACKAGE_ROOT = dirname(manifestPath);
export const PACKAGE = JSON.parse(readFileSync(manifestPath, 'utf8')) as {
  version: string;
  description: string;
};
