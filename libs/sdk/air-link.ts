export { AirLinkClient, LinkFull, LinkRefused, TerminalDriver } from '#links/air';
export type {
  AirLinkEvents,
  AirLinkOptions,
  DownlinkFrame,
  DriverOptions,
  ErrorFrame,
  Heard,
  LiveTerminal,
  Passage,
} from '#links/air';
export type { Step, Terminal, Transmission, Uplink } from '#core/terminal';
