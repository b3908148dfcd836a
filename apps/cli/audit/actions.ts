export { decideAgain } from './decide-again.ts';
export { exportRows, pcap } from './files.ts';
export { keygen, restore, seal } from './integrity.ts';
export { calls, holds } from './records.ts';
export { replay } from './replay.ts';
export { verifyLog } from './verify.ts';
