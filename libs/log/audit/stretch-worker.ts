import { parentPort, workerData } from 'node:worker_threads';
import { checkStretch, type Stretch } from './stretch.ts';

parentPort?.postMessage(await checkStretch(workerData as Stretch));
