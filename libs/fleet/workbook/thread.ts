import { parentPort, workerData } from 'node:worker_threads';
import { BadFleet, type Problem, quoted } from '../problems.ts';
import type { Sheet } from '../sheet.ts';
import { sheetsOf } from './sheets.ts';

export type Answer = { sheets: Sheet[] } | { problems: Problem[] };

const damaged = ({ message }: Error) => ({
  message: `the workbook is damaged or cut short (${quoted(message)}): open it and save it again, or save it as CSV`,
});

const answer: Answer = await sheetsOf(workerData as Uint8Array).then(
  (sheets) => ({ sheets }),
  (error: Error) => ({ problems: error instanceof BadFleet ? error.problems : [damaged(error)] }),
);
parentPort?.postMessage(answer);
