import { BitReader, type ExplainedField, type Received } from './bit-reader.ts';
import { DecodeError, type DecodeFault } from './decode-error.ts';
import { protocols, readMessage, type Direction, type DownlinkPdu, type UplinkPdu } from './message.ts';
import type { Definitions } from './pdu-set.ts';
import { ssClause } from './ss.ts';
import { summaryOf } from './summary.ts';

export interface Explanation {
  name: string;
  summary: string;
  /** Where the PDU, and each SS PDU in it, is defined. */
  clause: string;
  /** In order and without gaps. Of a message with an error, those that could be read. */
  fields: ExplainedField[];
  /** What stopped the reading, or else the first fault in an SS PDU. */
  error?: { fault: DecodeFault; field: string; offset: number; message: string };
}

function attempt(direction: Direction, message: Received, trace?: ExplainedField[]) {
  try {
    const reader = new BitReader(message, trace);
    return { result: readMessage(direction, reader), passedOver: reader.passedOver[0] };
  } catch (error) {
    if (error instanceof DecodeError) return { result: error };
    throw error;
  }
}

const errorOf = ({ fault, field, offset, message }: DecodeError) => ({ fault, field, offset, message });

const nameOf = (error: DecodeError) => error.progress.pdu ?? 'Unknown PDU';

function labelOf(result: UplinkPdu | DownlinkPdu | DecodeError): string {
  if (!(result instanceof DecodeError)) return summaryOf(result);
  if (result.fault === 'unsupported') return `${nameOf(result)} (not supported)`;
  return `${nameOf(result)} (${result.fault} at bit ${result.offset}: ${result.field})`;
}

function clauseOf(direction: Direction, name: string): string {
  const { cmce, mm }: Record<'cmce' | 'mm', { definitions: Definitions }> = protocols[direction];
  return (cmce.definitions[name] ?? mm.definitions[name])?.clause ?? 'EN 300 392-2';
}

/** A message in one line, such as `D-INFO #7 + INVOKE ACK success`. A bad message gets a label too. */
export const summarize = (direction: Direction, message: Received): string =>
  labelOf(attempt(direction, message).result);

/** A message field by field. A bad message is explained as far as it goes. */
export function explain(direction: Direction, message: Received): Explanation {
  const fields: ExplainedField[] = [];
  const { result, passedOver } = attempt(direction, message, fields);
  const summary = labelOf(result);
  if (result instanceof DecodeError) {
    const name = nameOf(result);
    return { name, summary, clause: clauseOf(direction, name), fields, error: errorOf(result) };
  }
  const carried = 'facilities' in result ? (result.facilities ?? []) : [];
  const ssClauses = carried.flatMap((ss) => (ss.pdu === 'MALFORMED SS' ? [] : ssClause(ss)));
  const clause = [...new Set([clauseOf(direction, result.pdu), ...ssClauses])].join('; ');
  return { name: result.pdu, summary, clause, fields, ...(passedOver && { error: errorOf(passedOver) }) };
}
