// Large JSON that many ask for is encoded and compressed once. Only its short end, which may change, is made each time.
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { constants, crc32, deflateRaw, deflateRawSync } from 'node:zlib';
import { giveWay } from './pace';

/** Says that deflated data follows, with no file name or time. */
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff]);

/** The start of a JSON text. */
export interface PackedStart {
  bytes: Buffer;
  /** Flushed but not finished, so that more deflated data may follow it. */
  deflated: Buffer;
  checksum: number;
  digest: string;
}

export async function packStart(chunks: Iterable<string>): Promise<PackedStart> {
  const hash = createHash('sha256');
  const parts: Buffer[] = [];
  for (const chunk of chunks) {
    parts.push(Buffer.from(chunk));
    hash.update(parts.at(-1)!);
    await giveWay();
  }
  const bytes = Buffer.concat(parts);
  const deflated = await promisify(deflateRaw)(bytes, { level: 9, finishFlush: constants.Z_SYNC_FLUSH });
  return { bytes, deflated, checksum: crc32(bytes), digest: hash.digest('base64url') };
}

export class PackedJson {
  private readonly end: Buffer;

  constructor(
    private readonly start: PackedStart,
    end: string,
  ) {
    this.end = Buffer.from(end);
  }

  /** Weak, since it stands for the compressed bytes and the plain ones alike. */
  get etag(): string {
    return `W/"${createHash('sha256').update(this.start.digest).update(this.end).digest('base64url').slice(0, 22)}"`;
  }

  get text(): string {
    return this.start.bytes.toString() + this.end.toString();
  }

  /** In pieces, so that all who are being sent it share the large one. */
  plain(): Buffer[] {
    return [this.start.bytes, this.end];
  }

  gzipped(): Buffer[] {
    const { start, end } = this;
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(crc32(end, start.checksum));
    trailer.writeUInt32LE(start.bytes.length + end.length, 4);
    return [GZIP_HEADER, start.deflated, deflateRawSync(end), trailer];
  }
}
