// Reads identities and times as people type them, for the commands, the API, the console and the import alike.
// It is pure, uses no other library of ours, and runs in a browser.
export { digitGroups, spellSubscriber } from './identities.ts';
export { tidy, Unreadable } from './text.ts';
export { type Moment, TimeReader } from './times.ts';
