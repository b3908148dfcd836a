import type { Registration, Speech } from '#core/engine';

export const AIR_PATH = '/v1/air';

/** In the answer to the upgrade: the end of the log, from where a station that has had no downlink yet can resume. */
export const POSITION_HEADER = 'Swmi-Position';

/** In the request for the upgrade: the station's last uplink that was acknowledged and not refused. */
export const STORED_HEADER = 'Swmi-Stored';

/** Why the network closes a link. A station comes back after any of these but `replaced`. */
export const CloseCode = {
  stopping: 1001,
  revoked: 1008,
  tooBig: 1009,
  notWriter: 1012,
  replaced: 4000,
  notReading: 4001,
} as const;

/** The notices that a station can ask for, with `wants`. */
export const WANTS = ['registration', 'speech'] as const;
export type Want = (typeof WANTS)[number];

/** What a terminal put on the air: a layer-3 message, or a GSM handset's registration. */
export type Heard = { subscriber: string; area: number } & (
  { hex: string; bits?: number } | { attach: { ssScreening: number } }
);

/** What a station has found out about a terminal. A GSM handset's SS screening indicator may follow its registration. */
export type Report = { subscriber: string } & (
  | { area?: number; lost: 'contact' | 'paging' }
  | { area: number; classmark: { ssScreening: number } }
  | { area: number; attach: { ssScreening?: number } }
);

/** The station has lost contact with all its terminals, or with those in some areas. */
export interface Reset {
  lost: 'all';
  areas?: number[];
}

/** After a hello with `restored`: what the station had to do with a terminal in the stretch of the log that is lost. */
export interface Recalled {
  subscriber: string;
  /** Where it last heard the terminal, `ago` milliseconds before. Both are left out if it does not know. */
  area?: number;
  forgotten: { ago?: number; ssScreening?: number; downlinks: { hex: string; bits?: number }[] };
}

/** The most `downlinks` in one such frame. */
export const MOST_RECALLED = 64;

export type UplinkFrame = (Heard | Report | Reset | Recalled) & { seq: number };

export interface DownlinkFrame {
  seq: number;
  subscriber: string;
  hex: string;
  bits?: number;
}

export interface RegistrationFrame {
  seq: number;
  subscriber: string;
  registration: Registration;
}

export interface SpeechFrame {
  seq: number;
  subscriber: string;
  speech: Speech | null;
}

/** What one event has for a station. Its frames share a number, and travel in one message, in this order. */
export type NumberedFrame = DownlinkFrame | RegistrationFrame | SpeechFrame;

export interface HelloFrame {
  hello: {
    network: string;
    ack: number;
    /** The notices that the station will get, if it has asked for any. */
    wants?: Want[];
    /** The station is ahead of the log. Its downlinks above `position` are lost, and their numbers are used again. */
    restored?: { position: number };
  };
}

export interface ErrorFrame {
  error: string;
  /** Left out if the frame had no usable number. */
  seq?: number;
}

export type NetworkFrame = HelloFrame | NumberedFrame | { ack: number } | ErrorFrame;
