import { LRUCache } from 'lru-cache';
import { parseTlv, traceTlv } from './ber.ts';
import type { Component } from './component.ts';
import type { Element } from './elements.ts';
import { problemInWords, readComponent } from './read-component.ts';
import type { Reader } from './reader.ts';
import { Problem } from './ss-values.ts';
import { writeComponent } from './write-component.ts';

// BER costs far more than the rest of a message, and nearly all traffic is the same few notifications.
const REMEMBERED = 1024;
const decoded = new LRUCache<string, readonly Component[]>({ max: REMEMBERED });
const encoded = new LRUCache<string, string>({ max: REMEMBERED });

/** What is remembered is shared between callers. */
function deepFreeze<T extends object>(value: T): T {
  for (const member of Object.values(value)) if (member instanceof Object) deepFreeze(member);
  return Object.freeze(value);
}

function readNext(reader: Reader): Component {
  const tlv = parseTlv(reader.upcoming());
  if (!tlv) {
    const problem = Problem.badlyStructuredComponent;
    return {
      component: 'unusable',
      problem,
      hex: reader.octets('Component', reader.remaining, problemInWords(problem)),
    };
  }
  const component = readComponent(tlv, reader.upcoming(tlv.size));
  if (reader.trace) traceTlv(reader, tlv);
  else reader.position += tlv.size * 8;
  return component;
}

/** TS 24.008 10.5.4.15. A bad component does not make the message bad: it is answered with a reject (TS 24.010). */
export const facility: Element<readonly Component[]> = {
  name: 'Facility',
  read(reader) {
    const hex = reader.upcoming();
    const known = reader.trace ? undefined : decoded.get(hex);
    if (known) return known;
    const components: Component[] = [];
    while (reader.remaining > 0) components.push(readNext(reader));
    decoded.set(hex, deepFreeze(components));
    return components;
  },
  write(components) {
    const key = JSON.stringify(components);
    let hex = encoded.get(key);
    if (hex === undefined) encoded.set(key, (hex = components.map(writeComponent).join('')));
    return hex;
  },
};
