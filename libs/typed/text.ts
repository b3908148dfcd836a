/** Typed text that means nothing, or more than one thing. The message begins with the text, in quotes. */
export class Unreadable extends Error {}

/** The text that its writer sees. Pasting brings along invisible marks, wide digits, and other dashes and spaces. */
export const tidy = (typed: string): string =>
  typed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .replace(/\s+/g, ' ')
    .trim();
