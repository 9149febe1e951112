import { parse } from 'csv-parse/sync';

export interface LoggedRequest {
  /** The sale that it belongs to; empty where the log holds only one. */
  sale: string;
  size: number;
  atMs?: number;
}

export async function readSalesLog(bytes: Uint8Array): Promise<{ requests: LoggedRequest[] }> {
  const lines = parse<Record<string, string>>(Buffer.from(bytes), { columns: true, bom: true });
  return {
    requests: lines.map(({ sale = '', size, at }) => ({
      sale,
      size: Number(size),
      atMs: at ? Date.parse(at) : undefined,
    })),
  };
}
