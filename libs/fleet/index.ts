// Reads a list of subscribers from a spreadsheet's file, and plans what importing it would change.
// It uses the networks' rules to check a subscription, and stores nothing itself.
export { BadCell } from './cells.ts';
export type { Entry } from './entry.ts';
export { CSV, mediaTypeOf, XLSX } from './file.ts';
export { collect, TOO_LARGE } from './limits.ts';
export { planImport } from './plan.ts';
export { BadFleet, type Problem, problemText } from './problems.ts';
export { readFleet } from './read.ts';
export { amend, cellsOf } from './terms.ts';
