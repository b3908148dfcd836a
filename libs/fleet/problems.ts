/** What is wrong with a file, and where. Lines count from 1, as in an editor. */
export interface Problem {
  line?: number;
  /** The header's name for it. */
  column?: string;
  message: string;
}

/** Without this limit, the errors of a file that is wrong throughout would be longer than the file. */
const MOST_LISTED = 1000;

export const problemText = ({ line, column, message }: Problem): string =>
  line === undefined ? message : `line ${line}${column === undefined ? '' : `, column ${column}`}: ${message}`;

/** The file cannot be imported. */
export class BadFleet extends Error {
  /** The first ones, in the order of the file. */
  readonly problems: Problem[];
  readonly count: number;

  constructor(problems: Problem[]) {
    const sorted = problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : '';
    super(`Nothing was imported: ${sorted.slice(0, 1).map(problemText).join()}${more}`);
    this.problems = sorted.slice(0, MOST_LISTED);
    this.count = problems.length;
  }
}

/** For what is wrong with the file as a whole. */
export function refuse(message: string): never {
  throw new BadFleet([{ message }]);
}

/** A cell as it may stand in a message: short, and with its control characters escaped. */
export const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
