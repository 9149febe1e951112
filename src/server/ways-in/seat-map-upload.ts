import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { FullhouseError } from '../../errors';
import type { SeatMap } from '../../files/seat-map';
import type { SeatMapOptions } from '../../files/seat-map-options';
import { PACKAGE_ROOT } from '../../package';

type Reply = { seatMap: SeatMap } | { refusal: ConstructorParameters<typeof FullhouseError> };

/** Reads on a thread of its own: a stadium takes seconds, which no sale should have to wait. */
export async function readUploadedSeatMap(file: Uint8Array, options?: SeatMapOptions): Promise<SeatMap> {
  const thread = new Worker(join(PACKAGE_ROOT, 'dist/workers/seat-map.thread.js'), {
    workerData: { file, options },
  });
  const [reply] = (await once(thread, 'message').finally(() => thread.terminate())) as [Reply];
  if ('refusal' in reply) throw new FullhouseError(...reply.refusal);
  return reply.seatMap;
}
