export { describe } from './describe.ts';
export { fits, homesOf, parseSubscriber } from './imsi.ts';
export { reasons } from './reasons.ts';
export { gsmRules } from './rules.ts';
