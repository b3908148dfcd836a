export type { HoldFailure, RadioIndication, RadioRequest } from './primitives.ts';
export { radio } from './radio.ts';
export {
  createRadio,
  currentCall,
  heldCalls,
  type HoldState,
  type RadioCall,
  type RadioOptions,
  type RadioState,
} from './state.ts';
