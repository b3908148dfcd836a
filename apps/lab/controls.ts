import type { TerminalDriver } from '#links/air';
import { inWords } from '#core/half-call';
import type { BenchTerminal, Move } from '../server/index.ts';
import type { HandsetUser, RadioUser } from './moves.ts';
import type { Member } from './plan.ts';

/** A move whose other party has been looked up. */
export type KnownMove = Exclude<Move, { action: 'call' }> | { action: 'call'; to: Member };

/** The keys and the display of one idle terminal. */
export interface Controls {
  readonly user: RadioUser | HandsetUser;
  display(): Pick<BenchTerminal, 'kind' | 'registration' | 'calls' | 'refusal'>;
  /** Returns the reason if the terminal will not. */
  press(move: KnownMove): string | undefined;
}

export type ControlsOf = (driver: TerminalDriver, member: Member, signal: AbortSignal) => Controls;

export function causeName(causes: Record<string, number>, cause: number): string {
  const name = Object.keys(causes).find((each) => causes[each] === cause);
  return name === undefined ? `cause ${cause}` : inWords(name);
}
