export { describe } from './describe.ts';
export { GATEWAY_SSI } from './party.ts';
export { reasons } from './reasons.ts';
export { parseSubscriber, tetraRules } from './rules.ts';
export { subscription } from './subscription.ts';
