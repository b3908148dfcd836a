import { DecodeError, type DecodeFault } from './decode-error.ts';
import { clauseOf, decode, type Direction, type Message, type Octets } from './message.ts';
import type { ExplainedField } from './reader.ts';
import { summaryOf } from './summary.ts';

export interface Explanation {
  name: string;
  summary: string;
  /** Where the message is defined. */
  clause: string;
  /** In order and without gaps. Of a message with an error, those that could be read. */
  fields: ExplainedField[];
  /** `offset` is in bits, like those of the fields. */
  error?: { fault: DecodeFault; field: string; offset: number; message: string };
}

function attempt(direction: Direction, octets: Octets, trace?: ExplainedField[]): Message | DecodeError {
  try {
    return decode(direction, octets, trace);
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
}

const nameOf = (result: Message | DecodeError) =>
  result instanceof DecodeError ? (result.progress.message ?? 'Unknown message') : result.message;

function labelOf(result: Message | DecodeError): string {
  if (!(result instanceof DecodeError)) return summaryOf(result);
  if (result.fault === 'unsupported') return `${nameOf(result)} (${result.element.toLowerCase()} ${result.detail})`;
  return `${nameOf(result)} (${result.fault} at octet ${result.octet}: ${result.element})`;
}

/**
 * A message in one line, such as `HOLD REJECT TI 1/0 cause 41 temporary failure`, where 1/0 is the flag and value of
 * the transaction identifier. A bad message gets a label too.
 */
export const summarize = (direction: Direction, octets: Octets): string => labelOf(attempt(direction, octets));

/** A message field by field. A bad message is explained as far as it goes. */
export function explain(direction: Direction, octets: Octets): Explanation {
  const fields: ExplainedField[] = [];
  const result = attempt(direction, octets, fields);
  const name = nameOf(result);
  const explanation = { name, summary: labelOf(result), clause: clauseOf(direction, name) ?? 'TS 24.008 8', fields };
  if (!(result instanceof DecodeError)) return explanation;
  const { fault, element, octet, message } = result;
  return { ...explanation, error: { fault, field: element, offset: (octet - 1) * 8, message } };
}
