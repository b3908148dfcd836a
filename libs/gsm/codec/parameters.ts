import type { BaseBlock } from 'asn1js';
import { constructed, primitive, Tag, type Tlv } from './ber.ts';
import { fit } from './octets.ts';
import { BearerService, SsCode, SsNotification, SsStatus, Teleservice } from './ss-values.ts';
import { wordsOf, type Meaning } from './values.ts';

/** Sound BER that is not of the type that its place asks for. */
export class Mistyped extends Error {}

interface Member<T> {
  tags: number[];
  read(tlv: Tlv): T;
  write(value: T): BaseBlock;
}

export interface BasicService {
  kind: 'teleservice' | 'bearerService';
  /** See `Teleservice` and `BearerService`. */
  code: number;
}

const flagsOf =
  (table: Record<string, number>): Meaning =>
  (value) => {
    const words = wordsOf(table);
    const set = Object.values(table).filter((bit) => value & bit);
    return set.map(words).join(', ') || 'none';
  };

export const ssCodeInWords = wordsOf(SsCode);
export const ssStatusInWords = flagsOf(SsStatus);
export const ssNotificationInWords = flagsOf(SsNotification);
export const serviceInWords = { teleservice: wordsOf(Teleservice), bearerService: wordsOf(BearerService) };

export function readOctet(tlv: Tlv, name: string, meaning?: Meaning): number {
  const [value] = tlv.contents;
  if (value === undefined || tlv.contents.length > 1) throw new Mistyped();
  tlv.label = { name, value, meaning: meaning?.(value) };
  return value;
}

const oneOctet = (tag: number, name: string, meaning: Meaning): Member<number> => ({
  tags: [tag],
  read: (tlv) => readOctet(tlv, name, meaning),
  write: (value) => primitive(tag, fit(name, value, 8)),
});

const ssCode = (tag: number) => oneOctet(tag, 'ss-Code', ssCodeInWords);
export const ssStatus = (tag: number) => oneOctet(tag, 'ss-Status', ssStatusInWords);

const SERVICE_TAGS = { bearerService: 0x82, teleservice: 0x83 };
const basicService: Member<BasicService> = {
  tags: Object.values(SERVICE_TAGS),
  read(tlv) {
    if (!basicService.tags.includes(tlv.tag)) throw new Mistyped();
    const kind = tlv.tag === SERVICE_TAGS.teleservice ? 'teleservice' : 'bearerService';
    return { kind, code: readOctet(tlv, kind, serviceInWords[kind]) };
  },
  write: ({ kind, code }) => primitive(SERVICE_TAGS[kind], fit(kind, code, 8)),
};

export const basicServices = (tag: number): Member<BasicService[]> => ({
  tags: [tag],
  read(tlv) {
    tlv.label = { name: 'basicServiceGroupList' };
    return tlv.children.map((child) => basicService.read(child));
  },
  write: (services) =>
    constructed(
      tag,
      services.map((service) => basicService.write(service)),
    ),
});

const callIsWaiting: Member<true> = {
  tags: [0x8e],
  read(tlv) {
    tlv.label = { name: 'callIsWaiting-Indicator' };
    return true;
  },
  write: () => primitive(0x8e),
};

const callOnHold: Member<boolean> = {
  tags: [0x8f],
  read(tlv) {
    const value = readOctet(tlv, 'callOnHold-Indicator', (code) => ['call retrieved', 'call on hold'][code]);
    if (value > 1) throw new Mistyped();
    return value === 1;
  },
  write: (held) => primitive(0x8f, Number(held)),
};

/** A SEQUENCE of optional members. It is open to extension, so members that are not listed are passed over. */
function sequence<T>(tag: number, name: string, members: { [K in keyof T]: Member<T[K]> }): Member<Partial<T>> {
  const keys = Object.keys(members) as (keyof T)[];
  return {
    tags: [tag],
    read(tlv) {
      if (tlv.tag !== tag) throw new Mistyped();
      tlv.label = { name };
      const value: Partial<T> = {};
      for (const key of keys) {
        const child = tlv.children.find((candidate) => members[key].tags.includes(candidate.tag));
        if (child) value[key] = members[key].read(child);
      }
      return value;
    },
    write(value) {
      const write = <K extends keyof T>(key: K) => {
        const member: T[K] | undefined = value[key];
        return member === undefined ? undefined : members[key].write(member);
      };
      return constructed(tag, keys.map(write));
    },
  };
}

/** TS 24.080 4.4.2. */
export const notifySsArg = sequence(Tag.sequence, 'NotifySS-Arg', {
  ssCode: ssCode(0x81),
  ssStatus: ssStatus(0x84),
  ssNotification: oneOctet(0x85, 'ss-Notification', ssNotificationInWords),
  callIsWaiting,
  callOnHold,
});

/** TS 29.002 17.7.4: the argument of activateSS, deactivateSS and interrogateSS. */
export const ssForBsCode = sequence(Tag.sequence, 'SS-ForBS-Code', { ssCode: ssCode(Tag.octetString), basicService });

/** TS 29.002 17.7.4: the result of activateSS and deactivateSS for call waiting. */
export const ssData = sequence(0xa3, 'ss-Data', {
  ssCode: ssCode(Tag.octetString),
  ssStatus: ssStatus(0x84),
  basicServices: basicServices(Tag.sequence),
});
