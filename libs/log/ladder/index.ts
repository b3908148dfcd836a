export { buildLadder, type LadderEntry, type Passage } from './build.ts';
export { renderMermaid } from './mermaid.ts';
export type * from './model.ts';
export { summarizeAir, summarizeMail } from './summaries.ts';
export { renderText } from './text.ts';
