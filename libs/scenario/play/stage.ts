import type { CallView, Clock, LossInput, Order, Row, Timer } from '#core/engine';
import type { Whereabouts } from '#links/air';
import type { LadderEntry, Passage } from '#log/ladder';
import type { Uplink } from '#core/terminal';
import type { Fate } from '../world/air.ts';
import type { Device, StepListener, TerminalOptions } from '../world/device.ts';
import type { VirtualWorld } from '../world/world.ts';
import type { Cast } from './cast.ts';

/** A step cannot be taken, or an expectation is not met. `came` is what was seen instead. */
export class Unmet extends Error {
  constructor(
    message: string,
    readonly came: string[] = [],
  ) {
    super(message);
  }
}

/** What a network keeps for a subscriber. */
export interface Standing {
  calls: Pick<CallView, 'call' | 'callId' | 'phase' | 'otherParty' | 'heldSince'>[];
  transits: string[];
  timers: Pick<Timer, 'name' | 'call'>[];
}

/** How a stage tells the scene what happens. */
export interface Wings {
  cast: Cast;
  airFate: (passage: Passage) => Fate;
  onEntry: (entry: LadderEntry) => void;
  /** A row that the ladder is not to draw. */
  onEvent: (network: string, row: Row) => void;
  onRefusal: (network: string, reason: string) => void;
}

/** Where a story is played: in the virtual world, or on live deployments. */
export interface Stage {
  clock: Clock;
  /** How long an expectation waits for what has not come yet, in milliseconds. */
  patience: number;
  /** Left out where the networks are real. */
  world?: VirtualWorld;
  addTerminal(options: TerminalOptions, onStep: StepListener): Device;
  transmit(subscriber: string, uplink: Uplink): void;
  /** The station of the terminal's area tells the network that it has lost the terminal. */
  reportLoss(terminal: Whereabouts, lost: LossInput['lost']): void;
  /** Throws `Unmet` if it is refused. */
  order(network: string, subscriber: string, order: Order): Promise<void>;
  /** The subscribers that the story may have left something for in a network. */
  views(network: string): Promise<Map<string, Standing>>;
  /** Lets that much time pass, and then all that is under way come to rest. */
  wait(milliseconds: number): Promise<void>;
  close(): Promise<void>;
}

export type OpenStage = (wings: Wings) => Promise<Stage>;
