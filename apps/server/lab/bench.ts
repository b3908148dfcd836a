import { z } from 'zod';
import type { Database } from '#log/store';

const kind = z.enum(['tetra', 'gsm']);

const terminalCall = z.object({
  ref: z.int().describe("The terminal's own number for the call, which never changes"),
  callId: z.int().nullable().describe('A radio has one once the network has named the call'),
  party: z.string().nullable(),
  state: z.enum(['calling', 'ringing', 'connecting', 'active', 'holding', 'held', 'retrieving', 'clearing']),
  heldByOther: z.boolean(),
});
export type TerminalCall = z.infer<typeof terminalCall>;

export const benchTerminal = z.object({
  subscriber: z.string(),
  name: z.string().describe("The ITSI, or a handset's number"),
  kind,
  home: z.string(),
  network: z.string().describe('Where it transmits'),
  area: z.int(),
  registration: z.enum(['detached', 'registering', 'registered']),
  calls: z.array(terminalCall),
  refusal: z.string().nullable().describe('What the network refused or ended since the last move'),
});
export type BenchTerminal = z.infer<typeof benchTerminal>;

export const benchState = z.object({
  opened: z.iso.datetime().describe('When the terminals were ready'),
  networks: z.array(z.object({ network: z.string(), kind, url: z.string(), areas: z.array(z.int()) })),
  terminals: z.array(benchTerminal),
});
export type BenchState = z.infer<typeof benchState>;

export const move = z.discriminatedUnion('action', [
  z.strictObject({ action: z.literal('call'), to: z.string().max(64).describe('Another of these terminals') }),
  z.strictObject({
    action: z.enum(['answer', 'hold', 'retrieve', 'hangUp']),
    ref: z.int().describe('Of one of its calls'),
  }),
  z.strictObject({
    action: z.literal('register').describe('Roams, migrates or switches on, as need be'),
    network: z.string().max(64),
    area: z.int(),
  }),
]);
export type Move = z.infer<typeof move>;

/** The lab's idle terminals and its networks, as the routes see them. Each member may throw a `Problem`. */
export abstract class Bench {
  abstract state(): BenchState;
  abstract work(subscriber: string, move: Move): BenchTerminal;
  /** By network. */
  abstract databases(): Map<string, Database>;
}
