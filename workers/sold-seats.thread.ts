import { workerData } from 'node:worker_threads';
import { readLoad } from '../src/server/read-load';
import { reply } from '../src/server/threads';

reply(readLoad(workerData.file, workerData.options));
