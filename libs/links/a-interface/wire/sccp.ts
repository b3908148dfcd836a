import { Cursor, hexOf, withLength } from './octets.ts';

/** The three parts of a message (Q.713 clause 1). */
interface Table {
  type: number;
  /** Each parameter's size in octets. */
  fixed: Record<string, number>;
  variable?: readonly string[];
  /** Each parameter's name code. Left out if the message has no optional part; others than these are passed over. */
  optional?: Record<string, number>;
}

const DATA = 0x0f;
const END_OF_OPTIONAL = 0;

/** Q.713 clause 4: the messages of protocol classes 0 and 2. `to` and `from` are local references. */
// prettier-ignore
const TABLES = {
  CR:   { type: 0x01, fixed: { from: 3, protocolClass: 1 }, variable: ['called'], optional: { calling: 0x04, data: DATA } },
  CC:   { type: 0x02, fixed: { to: 3, from: 3, protocolClass: 1 }, optional: {} },
  CREF: { type: 0x03, fixed: { to: 3, cause: 1 }, optional: {} },
  RLSD: { type: 0x04, fixed: { to: 3, from: 3, cause: 1 }, optional: {} },
  RLC:  { type: 0x05, fixed: { to: 3, from: 3 } },
  DT1:  { type: 0x06, fixed: { to: 3, segmenting: 1 }, variable: ['data'] },
  UDT:  { type: 0x09, fixed: { protocolClass: 1 }, variable: ['called', 'calling', 'data'] },
  ERR:  { type: 0x0f, fixed: { to: 3, cause: 1 } },
  IT:   { type: 0x10, fixed: { to: 3, from: 3, protocolClass: 1, sequencing: 2, credit: 1 } },
} as const satisfies Record<string, Table>;

type Parameters<T extends Table> = Record<keyof T['fixed'], string> &
  (T extends { variable: readonly (infer Name extends string)[] } ? Record<Name, string> : unknown) &
  (T extends { optional: infer Optional } ? { -readonly [Name in keyof Optional]?: string } : unknown);

/** Every parameter is its octets: references and addresses are only ever compared, or sent back. */
export type Sccp = {
  [Name in keyof typeof TABLES]: { message: Name } & Parameters<(typeof TABLES)[Name]>;
}[keyof typeof TABLES];

/** Q.713 3.4: routed on the subsystem number, which is BSSAP's, with no point code. */
export const BSSAP_ADDRESS = '42fe';
/** Q.713 3.6. */
export const ProtocolClass = { connectionless: '00', connectionOriented: '02' } as const;
/** Q.713 3.11. */
export const ReleaseCause = { endUser: '00', inconsistentData: '05' } as const;
/** Q.713 3.15. */
export const RefusalCause = { endUserCongestion: '01' } as const;

const byType = new Map<number, Table & { name: string }>(
  Object.entries(TABLES).map(([name, table]) => [table.type, { name, ...table }]),
);

function readOptional(cursor: Cursor, codes: Record<string, number>, into: Record<string, string>): void {
  while (cursor.remaining !== 0) {
    const code = cursor.number('the optional part');
    if (code === END_OF_OPTIONAL) return;
    const name = Object.keys(codes).find((key) => codes[key] === code);
    const value = cursor.counted(name ?? `parameter 0x${hexOf(code)}`);
    if (name) into[name] = value;
  }
}

export function decodeSccp(hex: string): Sccp {
  const cursor = new Cursor(hex, 'SCCP');
  const type = cursor.number('the message type');
  const table = byType.get(type);
  if (!table) throw cursor.error(`message type 0x${hexOf(type)} is not supported`);
  cursor.subject = `SCCP ${table.name}`;
  const message: Record<string, string> = { message: table.name };
  for (const [name, size] of Object.entries(table.fixed)) message[name] = cursor.take(name, size);
  for (const name of table.variable ?? []) {
    const part = cursor.follow(name);
    if (!part) throw cursor.error(`${name} is missing`);
    message[name] = part.counted(name);
  }
  const optional = table.optional && cursor.remaining > 0 && cursor.follow('the optional part');
  if (optional) readOptional(optional, table.optional ?? {}, message);
  return message as Sccp;
}

export function encodeSccp(message: Sccp): string {
  const { type, fixed, variable = [], optional }: Table = TABLES[message.message];
  const values: Partial<Record<string, string>> = message;
  const parts = variable.map((name) => withLength(values[name] ?? ''));
  if (optional) {
    const present = Object.entries(optional).filter(([name]) => values[name] !== undefined);
    const parameters = present.map(([name, code]) => hexOf(code) + withLength(values[name] ?? ''));
    parts.push(parameters.join('') + hexOf(END_OF_OPTIONAL));
  }
  const pointers = parts.map((_, index) => hexOf(parts.length - index + parts.slice(0, index).join('').length / 2));
  return [hexOf(type), ...Object.keys(fixed).map((name) => values[name]), ...pointers, ...parts].join('');
}
