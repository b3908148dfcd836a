// The air link between a station and a deployment: its frames, and a client that drives terminals over it.
// It uses no network's rules and no store, since the package exports it.
export { AirLinkClient, type AirLinkEvents, type AirLinkOptions } from './client.ts';
export { LinkRefused } from './dial.ts';
export { type DriverOptions, LiveTerminal, type Passage, TerminalDriver, type Whereabouts } from './driver.ts';
export * from './frames.ts';
export { parseUplink, splitMessage } from './parse.ts';
export { LinkFull } from './uplinks.ts';
