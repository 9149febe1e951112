import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { lstatSync, mkdirSync, rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { join } from 'node:path';
import { FullhouseError } from '../../errors';

/** The shortest limit among the systems that Node runs on. */
const MOST_SOCKET_PATH_BYTES = 103;

function digest(folder: string): string {
  return createHash('sha256').update(folder).digest('hex').slice(0, 24);
}

/** In the data folder, or in a private stand-in where that path would be too long for a socket. */
export function socketPath(folder: string, name: string): string {
  const path = join(folder, `${name}.sock`);
  if (Buffer.byteLength(path) <= MOST_SOCKET_PATH_BYTES) return path;
  const standIn = `/tmp/fullhouse-${digest(folder)}`;
  mkdirSync(standIn, { recursive: true, mode: 0o700 });
  if (lstatSync(standIn).uid !== process.getuid?.())
    throw new FullhouseError('forbidden', `${standIn} belongs to another user.`);
  return join(standIn, `${name}.sock`);
}

/** Sends one command and gives the start of the reply: empty if there is none, nothing if nobody listens. */
export function ask(path: string, command: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    let reply: string | undefined;
    const socket = connect(path, () => {
      reply = '';
      socket.write(`${command}\r\n`);
    });
    socket.setTimeout(1000, () => socket.destroy());
    socket.on('data', (data) => {
      reply = String(data);
      socket.destroy();
    });
    socket.on('error', () => {}).on('close', () => resolve(reply));
  });
}

/**
 * A lock on a folder, in the form of a listening socket: the system frees it when the last process
 * that holds it ends, however it ends. Returns nothing where it is held.
 */
export async function tryLock(folder: string, name: string): Promise<Server | undefined> {
  const hasAbstractSockets = process.platform === 'linux';
  const path = hasAbstractSockets ? `\0fullhouse-${name}-${digest(folder)}` : socketPath(folder, name);
  if (!hasAbstractSockets && (await ask(path, '')) === undefined) rmSync(path, { force: true });
  const lock = createServer((socket) => socket.destroy());
  try {
    await once(lock.listen(path), 'listening');
    return lock;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}

/** For handing a lock to a child process. Node has no public way to ask. */
export function descriptorOf(lock: Server): number {
  return (lock as unknown as { _handle: { fd: number } })._handle.fd;
}
