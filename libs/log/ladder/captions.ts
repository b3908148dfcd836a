import type { Address } from '#core/engine';
import { isNumberStream } from '#core/half-call';
import type { Ladder, LadderEvent } from './model.ts';

export interface RenderOptions {
  /** Whether to show the events under each rung. Default: true. */
  events?: boolean;
  /** How to word a time. Default: as seconds since the first rung. */
  time?: (at: number) => string;
}

export function timeCaption(ladder: Ladder, at: number, { time }: RenderOptions): string {
  if (time) return time(at);
  return `${((at - (ladder.rungs[0]?.at ?? at)) / 1000).toFixed(3)} s`;
}

/** A telephone number is no party, so what happens in its stream is the network's doing. */
export const nameOf = ({ network, subscriber }: Address, label: (id: string) => string): string =>
  isNumberStream(subscriber) ? `${label(network)}, for ${subscriber}` : label(subscriber);

export function eventCaption({ lanes }: Ladder, event: LadderEvent): string {
  const who = nameOf(event, (id) => lanes.find((lane) => lane.id === id)?.label ?? id);
  return `${who}: ${event.text}${event.clause ? ` [${event.clause}]` : ''}`;
}
