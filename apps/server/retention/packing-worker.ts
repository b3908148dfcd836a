// The thread of `PackingThread`.
import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { openDatabase, packLog } from '#log/store';
import { paceOf } from './pace.ts';
import type { Turn } from './packing-thread.ts';

// Elsewhere this would lower the whole process.
if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL);

const database = openDatabase({ database: workerData as string, dataDir: '' });

// A failure ends the thread, which hands the error to its owner.
parentPort?.on('message', ({ upTo, rowsASecond }: Turn) => {
  const onProgress = paceOf(rowsASecond, new AbortController().signal);
  void database.then(async (open) => parentPort?.postMessage(await packLog(open, upTo, { onProgress })));
});
