// The reference GSM handset, which scenarios, the lab and tests put on the air.
// It is a pure state machine, and uses GSM's codec and nothing of the network's rules.
export { handset } from './handset.ts';
export type { HandsetIndication, HandsetRequest } from './primitives.ts';
export {
  createHandset,
  phaseOf,
  throughConnected,
  type HandsetCall,
  type HandsetOptions,
  type HandsetPhase,
  type HandsetState,
} from './state.ts';
