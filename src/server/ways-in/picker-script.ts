import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { RequestHandler } from 'express';
import { PACKAGE_ROOT } from '../../package';

/** Any page may load it. One whose origin is not allowed needs it too, since it is the picker that says so. */
export function pickerScript(): RequestHandler {
  const plain = readFileSync(join(PACKAGE_ROOT, 'dist/picker/picker.mjs'));
  const gzipped = gzipSync(plain, { level: 9 });
  const headers = {
    'access-control-allow-origin': '*',
    // Its address stays the same after an upgrade, so a browser must ask each time whether it has changed.
    'cache-control': 'no-cache',
    etag: `W/"${createHash('sha256').update(plain).digest('base64url')}"`,
    vary: 'accept-encoding',
    'x-content-type-options': 'nosniff',
  };
  return (request, response) => {
    const takesGzip = request.acceptsEncodings('gzip') !== false;
    if (takesGzip) response.set('content-encoding', 'gzip');
    response
      .set(headers)
      .type('js')
      .send(takesGzip ? gzipped : plain);
  };
}
