import { workerData } from 'node:worker_threads';
import { readSeatMap } from '../src/files/seat-map';
import { reply } from '../src/server/base/threads';

reply(readSeatMap(workerData.file, workerData.options));
