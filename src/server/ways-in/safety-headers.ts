import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Headers for every answer. Of inline scripts, they allow only those that the built page holds. */
export function safetyHeaders(pageFolder: string): Record<string, string> {
  const html = readFileSync(join(pageFolder, 'index.html'), 'utf8');
  const hashes = [...html.matchAll(/<script>(.*?)<\/script>/gs)].map(
    ([, script]) => ` 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
  );
  return {
    'content-security-policy':
      `default-src 'none'; script-src 'self'${hashes.join('')}; style-src 'self'; img-src 'self'; ` +
      "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; " +
      "require-trusted-types-for 'script'",
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
  };
}
