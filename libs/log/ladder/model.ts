/* A ladder is plain JSON. This file imports nothing, so that a browser can use its types. */

export interface Lane {
  /** The subscriber or the network. */
  id: string;
  kind: 'terminal' | 'network';
  label: string;
}

/** A row of the log, in plain words. */
export interface LadderEvent {
  network: string;
  position: number;
  subscriber: string;
  type: string;
  call?: string;
  text: string;
  clause?: string;
}

interface Placed {
  /** Milliseconds since 1970, UTC. */
  at: number;
  /** The network whose log has it, and the row. Left out for what no network has logged. */
  network?: string;
  position?: number;
  /** What it caused within that network. */
  events: LadderEvent[];
}

export interface Arrow extends Placed {
  type: 'arrow';
  direction: 'up' | 'down' | 'isi';
  /** Lanes. */
  from: string;
  to: string;
  /** The message in one line. */
  summary: string;
  /** On the air: the codec that reads it, and the message itself. */
  protocol?: 'tetra' | 'gsm';
  hex?: string;
  bits?: number;
  /** Between networks: the message itself. */
  message?: object;
  lost?: boolean;
}

export interface Note extends Placed {
  type: 'note';
  about: 'timer' | 'operator' | 'network' | 'remark';
  lane: string;
  text: string;
}

export type Rung = Arrow | Note;

export interface Ladder {
  /** From left to right. */
  lanes: Lane[];
  rungs: Rung[];
}
