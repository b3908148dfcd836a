// The rules of a TETRA SwMI: what it decides on each input, one folder for each procedure.
// They are pure, and use the core and TETRA's codec.
export { describe } from './words.ts';
export { GATEWAY_SSI } from './call/presentation.ts';
export { reasons } from './reasons.ts';
export { parseSubscriber, tetraRules } from './rules.ts';
export { subscription } from './registration/subscription.ts';
