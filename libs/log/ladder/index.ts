// Draws rows of the log as a ladder: who sent what to whom, as text, Mermaid or data.
// It uses the codecs, and the networks' words for their events.
export { buildLadder, type LadderEntry, type Passage } from './build.ts';
export { eventCaption } from './captions.ts';
export { renderMermaid } from './mermaid.ts';
export type * from './model.ts';
export { summarizeAir, summarizeMail } from './summaries.ts';
export { renderText } from './text.ts';
