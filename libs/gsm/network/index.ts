// The rules of a GSM core: what it decides on each input, one folder for each procedure.
// They are pure, and use the core and GSM's codec.
export { describe } from './describe.ts';
export { fits, homesOf, parseSubscriber } from './register/imsi.ts';
export { reasons } from './events.ts';
export { gsmRules } from './rules.ts';
