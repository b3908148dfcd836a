import type { TransactionId } from './decode-error.ts';
import { EXTENDED_TI, readHeader } from './header.ts';
import { readElements, writeElements, type Contents, type Layout, type Table } from './layout.ts';
import { fit, isOctets, octet } from './octets.ts';
import { Reader, type ExplainedField } from './reader.ts';
import { downlinkTables, uplinkTables } from './tables.ts';
import { Protocol } from './values.ts';

export type Direction = 'up' | 'down';

/** A message on the air. */
export interface Octets {
  hex: string;
}

type MessagesOf<Tables extends Record<string, Table>> = {
  [Name in keyof Tables]: { message: Name; ti: TransactionId } & Contents<Tables[Name]['rows']>;
}[keyof Tables];

export type UplinkMessage = MessagesOf<typeof uplinkTables>;
export type DownlinkMessage = MessagesOf<typeof downlinkTables>;
export type Message = UplinkMessage | DownlinkMessage;

/** One message of a union: `Named<UplinkMessage, 'SETUP'>`. */
export type Named<M extends Message, Name extends M['message']> = Extract<M, { message: Name }>;

/** A message before it is given its transaction identifier. */
export type Body<M extends Message> = M extends Message ? Omit<M, 'ti'> : never;

/** TS 24.008 clause 9 and TS 24.007: layer 2 carries no more. */
const MAX_OCTETS = 251;

function index(tables: Record<string, Table>) {
  const definitions = Object.entries(tables).map(([name, table]) => {
    const layout: Layout = Object.entries(table.rows).map(([key, row]) => ({ key, ...row }));
    return { name, layout, ...table };
  });
  return {
    byName: new Map(definitions.map((definition) => [definition.name, definition])),
    byCode: new Map(definitions.map((definition) => [(definition.protocol << 8) | definition.type, definition])),
  };
}

const definitions = { up: index(uplinkTables), down: index(downlinkTables) };

export const clauseOf = (direction: Direction, name: string) => definitions[direction].byName.get(name)?.clause;

/** Every message that goes one way, with the members that it can have beside its name and transaction identifier. */
export const membersOf = (direction: Direction): Record<string, string[]> =>
  Object.fromEntries([...definitions[direction].byName].map(([name, { rows }]) => [name, Object.keys(rows)]));

export function decode(direction: Direction, { hex }: Octets, trace?: ExplainedField[]): Message {
  const reader = new Reader(hex, trace);
  if (!isOctets(hex)) throw reader.error('invalid', 'Message', 'is not whole octets in hex');
  if (reader.remaining > MAX_OCTETS) {
    throw reader.error('invalid', 'Message', `is longer than ${MAX_OCTETS} octets`, MAX_OCTETS * 8);
  }
  const protocol = readHeader(reader);
  const lookUp = (type: number) => definitions[direction].byCode.get((protocol << 8) | type);
  if (reader.remaining === 0) throw reader.error('cut', 'Message type', 'is missing');
  // The air link numbers its own frames, so N(SD) is shown and not used.
  const numbered = protocol !== Protocol.radioResources;
  if (numbered) reader.bits('Send sequence number', 2);
  const type = (reader.progress.messageType = reader.bits(
    'Message type',
    numbered ? 6 : 8,
    (code) => lookUp(code)?.name,
  ));
  const definition = lookUp(type);
  if (!definition) {
    const detail = `0x${octet(type)} is not supported on the ${direction}link`;
    throw reader.error('unsupported', 'Message type', detail, reader.position - 8);
  }
  reader.progress.message = definition.name;
  const message = { message: definition.name, ti: reader.progress.ti };
  readElements(reader, definition.layout, message);
  return message as Message;
}

function encode(direction: Direction, message: Message): Octets {
  const definition = definitions[direction].byName.get(message.message);
  if (!definition) throw new RangeError(`${message.message} is not a message of the ${direction}link`);
  const value = fit('Transaction identifier', message.ti.value, 7);
  let hex = octet((message.ti.flag << 7) | (Math.min(value, EXTENDED_TI) << 4) | definition.protocol);
  if (value >= EXTENDED_TI) hex += octet(0x80 | value);
  hex += octet(definition.type) + writeElements(definition.layout, message);
  if (hex.length > MAX_OCTETS * 2) throw new RangeError(`${message.message} is longer than ${MAX_OCTETS} octets`);
  return { hex };
}

/** These two throw `DecodeError`, and nothing else. */
export const decodeUplink = (octets: Octets) => decode('up', octets) as UplinkMessage;
export const decodeDownlink = (octets: Octets) => decode('down', octets) as DownlinkMessage;

/** These two throw `RangeError` for a value that does not fit its field. */
export const encodeUplink = (message: UplinkMessage) => encode('up', message);
export const encodeDownlink = (message: DownlinkMessage) => encode('down', message);

/** The identifier under which the other side speaks in the same transaction. */
export const replyTi = ({ flag, value }: TransactionId): TransactionId => ({ flag: flag ? 0 : 1, value });
