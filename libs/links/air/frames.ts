export const AIR_PATH = '/v1/air';

/** In the answer to the upgrade: the end of the log, from where a station that has had no downlink yet can resume. */
export const POSITION_HEADER = 'Swmi-Position';

/** Why the network closes a link. A station comes back after any of these but `replaced`. */
export const CloseCode = { stopping: 1001, tooBig: 1009, notWriter: 1012, replaced: 4000, notReading: 4001 } as const;

/** What a terminal put on the air: a layer-3 message, or a GSM handset's registration. */
export type Heard = { subscriber: string; area: number } & (
  { hex: string; bits?: number } | { attach: { ssScreening: number } }
);

export type UplinkFrame = Heard & { seq: number };

export interface DownlinkFrame {
  seq: number;
  subscriber: string;
  hex: string;
  bits?: number;
}

export interface HelloFrame {
  hello: { network: string; ack: number };
}

export interface ErrorFrame {
  error: string;
  /** Left out if the frame had no usable number. */
  seq?: number;
}

export type NetworkFrame = HelloFrame | DownlinkFrame | { ack: number } | ErrorFrame;
