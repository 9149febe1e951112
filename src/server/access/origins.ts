import type { IncomingHttpHeaders } from 'node:http';
import { FullhouseError } from '../../errors';

/**
 * The hosts that the browser may have asked for. A page cannot forge a proxy's headers: it can set none on a
 * WebSocket, and elsewhere the browser first asks without them, and is refused.
 */
function hostsAskedFor({
  host,
  'x-forwarded-host': forwardedHost,
  forwarded,
}: IncomingHttpHeaders): string[] {
  const hosts = [
    host,
    String(forwardedHost ?? '').split(',')[0],
    /\bhost="?([^";,]+)/i.exec(forwarded ?? '')?.[1],
  ];
  return hosts.flatMap((each) => each?.trim() || []);
}

function isOwn(origin: string, headers: IncomingHttpHeaders): boolean {
  if (!URL.canParse(origin)) return false;
  const { protocol, host } = new URL(origin);
  return hostsAskedFor(headers).some(
    (asked) => URL.canParse(`${protocol}//${asked}`) && new URL(`${protocol}//${asked}`).host === host,
  );
}

/** Throws unless the caller is a program, which sends no origin, the server's own page, or an allowed one. */
export function checkOrigin(headers: IncomingHttpHeaders, allowed: readonly string[]): void {
  const { origin, host } = headers;
  if (origin === undefined || allowed.includes(origin) || allowed.includes('*') || isOwn(origin, headers))
    return;
  throw new FullhouseError(
    'forbidden',
    `Pages from ${origin} may not call this server, which was reached as ${host}. Start it with ` +
      `--origin ${origin} or, if a proxy rewrites Host, have the proxy send X-Forwarded-Host.`,
  );
}
