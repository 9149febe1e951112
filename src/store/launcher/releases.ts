// Redis and Valkey each change the format of their files now and then, and neither reads what a later release wrote.
import { open, readFile } from 'node:fs/promises';
import { join } from 'node:path';

export interface RedisRelease {
  product: 'Redis' | 'Valkey';
  major: number;
  minor: number;
}

/** The fields that name the writer come first in a file. */
const HEADER_BYTES = 64;

/** From what `--version` prints, such as `Redis server v=7.0.15 sha=…`. */
export function releaseOfBinary(printed: string): RedisRelease | undefined {
  const [, major, minor] = /v=(\d+)\.(\d+)/.exec(printed) ?? [];
  if (!major) return undefined;
  return {
    product: printed.startsWith('Redis') ? 'Redis' : 'Valkey',
    major: Number(major),
    minor: Number(minor),
  };
}

async function headerOfData(folder: string): Promise<string> {
  const files = join(folder, 'appendonlydir');
  const manifest = await readFile(join(files, 'appendonly.aof.manifest'), 'utf8');
  const base = await open(join(files, /^file (\S+) .*type b/m.exec(manifest)?.[1] ?? ''));
  const { buffer } = await base.read(Buffer.alloc(HEADER_BYTES)).finally(() => base.close());
  return buffer.toString('latin1');
}

/** The release that wrote a data folder. Nothing for a folder that is new, or too damaged to tell. */
export async function releaseOfData(folder: string): Promise<RedisRelease | undefined> {
  const header = await headerOfData(folder).catch(() => '');
  const [, name, major, minor] = /(redis|valkey)-ver.(\d+)\.(\d+)/s.exec(header) ?? [];
  if (!name) return undefined;
  return { product: name === 'redis' ? 'Redis' : 'Valkey', major: Number(major), minor: Number(minor) };
}

/** Other releases may read it too. */
export function surelyReads(reader: RedisRelease, writer: RedisRelease): boolean {
  return (
    reader.product === writer.product && (reader.major - writer.major || reader.minor - writer.minor) >= 0
  );
}

export function describeRelease({ product, major, minor }: RedisRelease): string {
  return `${product} ${major}.${minor}`;
}
