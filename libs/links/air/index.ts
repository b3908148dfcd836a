// The air link between a station and a deployment: its frames, and a client that drives terminals over it.
// It uses no network's rules and no store, since the package exports it.
export { AirLinkClient, type AirLinkOptions } from './client.ts';
export { LiveTerminal, type Passage, TerminalDriver, type Whereabouts } from './driver.ts';
export * from './frames.ts';
export { parseUplink, splitMessage } from './parse.ts';
export { Recollection } from './recollection.ts';
export { LinkFull } from './uplinks.ts';

/** @public Only the package's users need these. */
export type { AirLinkEvents } from './client.ts';
/** @public */
export { LinkRefused } from './dial.ts';
/** @public */
export type { DriverOptions } from './driver.ts';
