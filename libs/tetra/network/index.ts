// The rules of a TETRA SwMI: what it decides on each input, one folder for each procedure.
// They are pure, and use the core and TETRA's codec.
export { describe } from './describe.ts';
export { GATEWAY_SSI } from './party.ts';
export { reasons } from './reasons.ts';
export { parseSubscriber, tetraRules } from './rules.ts';
export { subscription } from './subscription.ts';
