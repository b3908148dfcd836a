export { AirLinkClient, type AirLinkEvents, type AirLinkOptions } from './client.ts';
export { LinkRefused } from './dial.ts';
export { type DriverOptions, LiveTerminal, type Passage, TerminalDriver, type Whereabouts } from './driver.ts';
export * from './frames.ts';
export { parseUplink, splitMessage } from './parse.ts';
export { LinkFull } from './uplinks.ts';
