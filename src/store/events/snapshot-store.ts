import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { createDeflate, inflate } from 'node:zlib';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { eventKeys } from '../keys';
import { SCRIPTS } from '../scripts';

/** Keeps an event's latest snapshot: lines of JSON, compressed away from the event loop. */
export class SnapshotStore {
  constructor(private readonly redis: RedisClient) {}

  /** Bytes that cannot be unpacked count as no snapshot. */
  async load(id: string): Promise<Buffer | undefined> {
    const packed = await orUnavailable(this.redis.getBuffer(eventKeys(id).snapshot));
    return packed ? promisify(inflate)(packed, { chunkSize: 2 ** 18 }).catch(() => undefined) : undefined;
  }

  async save(id: string, seq: number, historyToken: string, lines: AsyncIterable<string>): Promise<void> {
    const { head, commits, snapshot } = eventKeys(id);
    const packed = await pipeline(lines, createDeflate({ level: 1 }), buffer);
    await orUnavailable(SCRIPTS.snapshot(this.redis, [head, commits, snapshot], [seq, historyToken, packed]));
  }
}
