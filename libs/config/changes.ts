import { isDeepStrictEqual } from 'node:util';
import type { Config } from './schema.ts';

/** What a running node can take, with all that lies under it. Any other key needs a restart, a new one too. */
// prettier-ignore
const RELOADABLE = [
  'tokens', 'peers', 'areas', 'hold', 'timers', 'numbering', 'logLevel', 'timeZone',
  'limits.messageBytes', 'limits.framesPerMessage', 'limits.bodyBytes', 'limits.connections', 'limits.streams',
  'limits.unanswered', 'limits.outgoingBytes', 'limits.ping', 'limits.cachedSubscribers', 'limits.flood',
];

/** It has no value, since a value may be a secret. */
export interface Change {
  /** Such as `timers.held`. An entry of a list goes by its name: `tokens[site-1].token`. */
  key: string;
  how: 'added' | 'removed' | 'changed' | 'reordered';
}

type Keys = Record<string, unknown>;

const NAMED_BY: Record<string, string> = { tokens: 'name', peers: 'network', areas: 'id' };

const hasKeys = (value: unknown): value is Keys => typeof value === 'object' && value !== null && !Array.isArray(value);

function ofLists(key: string, name: string, before: Keys[], after: Keys[]): Change[] {
  const byName = (entries: Keys[]) => new Map(entries.map((entry) => [String(entry[name]), entry]));
  const [old, next] = [byName(before), byName(after)];
  const changes = [...new Set([...old.keys(), ...next.keys()])].flatMap((each) =>
    differences(`${key}[${each}]`, old.get(each), next.get(each)),
  );
  return changes.length > 0 ? changes : [{ key, how: 'reordered' }];
}

function differences(key: string, before: unknown, after: unknown): Change[] {
  if (isDeepStrictEqual(before, after)) return [];
  // An infinite timer is left out of the settings, though the file may name it.
  if (key.startsWith('timers.')) return [{ key, how: 'changed' }];
  if (before === undefined || after === undefined) return [{ key, how: after === undefined ? 'removed' : 'added' }];
  const name = NAMED_BY[key];
  if (name) return ofLists(key, name, before as Keys[], after as Keys[]);
  // The address is one key in the file.
  if (key === 'listen' || !hasKeys(before) || !hasKeys(after)) return [{ key, how: 'changed' }];
  return Object.keys({ ...before, ...after }).flatMap((inner) =>
    differences(key === '' ? inner : `${key}.${inner}`, before[inner], after[inner]),
  );
}

export const changesBetween = (before: Config, after: Config): Change[] => differences('', before, after);

export const needsRestart = ({ key }: Change): boolean =>
  !RELOADABLE.some((known) => key === known || key.startsWith(`${known}.`) || key.startsWith(`${known}[`));
