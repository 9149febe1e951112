import { workerData } from 'node:worker_threads';
import { readLoad } from '../src/server/bookings/read-load';
import { reply } from '../src/server/base/threads';

reply(readLoad(workerData.file, workerData.options));
