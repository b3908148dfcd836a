import type { Logger } from 'pino';
import type { Clock } from '#core/engine';

/** What every part is given. */
export interface Surroundings {
  clock: Clock;
  log: Logger;
}

export type Cancel = () => void;

export const after = (clock: Clock, ms: number, act: () => void): Cancel => clock.at(clock.now() + ms, act);

export function every(clock: Clock, ms: number, act: () => void): Cancel {
  let cancel: Cancel;
  const wait = () => {
    cancel = after(clock, ms, () => {
      wait();
      act();
    });
  };
  wait();
  return () => cancel();
}
