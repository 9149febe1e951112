import { open, writeFile } from 'node:fs/promises';
import { FullhouseError, messageOf } from '../errors';
import { fileError, tooLarge } from './messages';
import { MAX_FILE_BYTES } from './seat-map-options';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission is denied',
};

function diskError(error: unknown): FullhouseError {
  if (error instanceof FullhouseError) return error;
  return fileError(CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
}

async function readBytes(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    if ((await file.stat()).size > MAX_FILE_BYTES) throw tooLarge('the file', MAX_FILE_BYTES);
    // A pipe tells no size, so reading stops one byte past the limit.
    const chunks = file.createReadStream({ end: MAX_FILE_BYTES, highWaterMark: 2 ** 20, autoClose: false });
    return Buffer.concat(await chunks.toArray());
  } finally {
    await file.close();
  }
}

/** Hands a file's bytes to `read`, and puts the path before any message about them. */
export async function readFromDisk<Result>(
  path: string,
  read: (bytes: Uint8Array) => Promise<Result>,
): Promise<Result> {
  try {
    return await read(await readBytes(path).catch((error: unknown) => Promise.reject(diskError(error))));
  } catch (error) {
    if (!(error instanceof FullhouseError)) throw error;
    throw new FullhouseError(error.code, `${path}: ${error.message}`, error.field);
  }
}

export async function writeToDisk(path: string, text: string): Promise<void> {
  try {
    await writeFile(path, text);
  } catch (error) {
    throw fileError(`${path} cannot be written: ${diskError(error).message}`);
  }
}
