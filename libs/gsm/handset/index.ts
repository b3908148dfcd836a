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
