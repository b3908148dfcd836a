export type Problem = 'unreadable' | 'signature' | 'altered' | 'stray' | 'left out' | 'cut' | 'rewritten';

/** The first thing that is wrong with a proof. */
export class BrokenProof extends Error {
  constructor(
    readonly problem: Problem,
    detail: string,
    readonly line?: number,
  ) {
    super(`The proof does not hold${line ? ` at line ${line}` : ''}: ${detail}`);
  }
}
