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
  RegistrationFrame,
  Report,
  Reset,
  SpeechFrame,
  Want,
} from '#links/air';
export type { Step, Terminal, Transmission, Uplink } from '#core/terminal';
