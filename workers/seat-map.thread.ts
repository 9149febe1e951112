import { parentPort, workerData } from 'node:worker_threads';
import { FullhouseError } from '../src/errors';
import { readSeatMap } from '../src/files/seat-map';

void readSeatMap(workerData.file, workerData.options).then(
  (seatMap) => parentPort!.postMessage({ seatMap }),
  (error: unknown) => {
    if (!(error instanceof FullhouseError)) throw error;
    parentPort!.postMessage({ refusal: [error.code, error.message, error.field] });
  },
);
