// A stadium's file takes seconds to read, which no sale should have to wait, so each is read on a thread of its own.
import { once } from 'node:events';
import { join } from 'node:path';
import { parentPort, Worker } from 'node:worker_threads';
import { FullhouseError } from '../../errors';
import { PACKAGE_ROOT } from '../../package';

type Reply<Result> = { result: Result } | { refusal: ConstructorParameters<typeof FullhouseError> };

/** The readers refuse what is past their limits. On a machine with little memory, a file within them may not fit. */
function refuseIfTooLarge(error: NodeJS.ErrnoException): never {
  if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
  throw new FullhouseError('limit', 'The file is too large to read in the memory that this server has.');
}

/** Runs `workers/<name>.thread.ts`, which ends in `reply`. A file with memory of its own is given away, not copied. */
export async function readInThread<Result>(
  name: string,
  file: Uint8Array,
  options: unknown,
): Promise<Result> {
  const thread = new Worker(join(PACKAGE_ROOT, `dist/workers/${name}.thread.js`), {
    workerData: { file, options },
    transferList:
      file.byteLength === file.buffer.byteLength && file.length > 0 ? [file.buffer as ArrayBuffer] : [],
  });
  const [answer] = (await once(thread, 'message')
    .catch(refuseIfTooLarge)
    .finally(() => thread.terminate())) as [Reply<Result>];
  if ('refusal' in answer) throw new FullhouseError(...answer.refusal);
  return answer.result;
}

export function reply(work: Promise<unknown>): void {
  void work.then(
    (result) => parentPort!.postMessage({ result }),
    (error: unknown) => {
      if (!(error instanceof FullhouseError)) throw error;
      parentPort!.postMessage({ refusal: [error.code, error.message, error.field] });
    },
  );
}
