import type { Message } from './message.ts';
import { mobilityDownlink, mobilityUplink } from './mobility-tables.ts';
import { shortMessageTables } from './tables.ts';

/** Those of some messages that belong to mobility management or radio resources. */
export type Mobility<M extends Message> = Extract<
  M,
  { message: keyof typeof mobilityUplink | keyof typeof mobilityDownlink }
>;

/** Those that carry short messages. */
export type ShortMessage<M extends Message> = Extract<M, { message: keyof typeof shortMessageTables }>;

export const isMobility = <M extends Message>(message: M): message is Mobility<M> =>
  message.message in mobilityUplink || message.message in mobilityDownlink;

export const isShortMessage = <M extends Message>(message: M): message is ShortMessage<M> =>
  message.message in shortMessageTables;
