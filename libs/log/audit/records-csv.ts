import { stringify } from 'csv-stringify/sync';
import type { CallRecord } from '#log/records';
import { printable } from '#plain-text';
import type { Output } from './export.ts';
import type { HoldRecord } from './holds.ts';
import type { Pages } from './log.ts';

const HOLD_COLUMNS: Record<keyof HoldRecord, string> = {
  network: 'network',
  subscriber: 'subscriber',
  otherParty: 'other_party',
  from: 'from',
  to: 'to',
  seconds: 'seconds',
  outcome: 'outcome',
  cause: 'cause',
  origin: 'origin',
  call: 'call',
  callId: 'call_id',
  fromPosition: 'from_position',
  toPosition: 'to_position',
};

const CALL_COLUMNS: Record<keyof CallRecord, string> = {
  call: 'call',
  network: 'network',
  calling: 'calling',
  called: 'called',
  priority: 'priority',
  setUp: 'set_up',
  answered: 'answered',
  ended: 'ended',
  seconds: 'seconds',
  cause: 'cause',
  holds: 'holds',
  secondsHeld: 'seconds_held',
  heldBy: 'held_by',
  answeredBy: 'answered_by',
  callingNumber: 'calling_number',
  calledNumber: 'called_number',
  forwardedTo: 'forwarded_to',
  origin: 'origin',
  fromPosition: 'from_position',
  toPosition: 'to_position',
};

/** A record under the names of its columns, for JSON. An empty column is null. */
export const callColumns = (record: CallRecord): object =>
  Object.fromEntries(
    Object.entries(CALL_COLUMNS).map(([key, name]) => [name, record[key as keyof CallRecord] ?? null]),
  );

/** Also after a separator: a spreadsheet that is set to semicolons starts a cell there, whatever our quotes say. */
const FORMULA = /(?<=^|[;,])(?=[\s"]*[=+\-@\uff1d\uff0b\uff0d\uff20])/g;
/** An IMSI would become 2.62E+14, a telephone number would lose its zeros, and 1-2-2003 would be a date. */
const NUMBER_OR_DATE = /^(\d+(\.\d+)?(e\d+)?|\d\d?-\d\d?(-\d{1,4})?)$/i;

/** An apostrophe keeps a cell text. */
const asText = (text: string) => (NUMBER_OR_DATE.test(text) ? `'${text}` : printable(text).replace(FORMULA, "'"));

export const holdsCsv = (records: Pages<HoldRecord>): Output => csv(records, HOLD_COLUMNS);

export const callsCsv = (records: Pages<CallRecord>): Output => csv(records, CALL_COLUMNS);

function csv(records: Pages<object>, columns: Record<string, string>): Output {
  const output = { count: 0, chunks: chunks() };
  const options = { columns, record_delimiter: 'windows', cast: { string: asText } };
  async function* chunks() {
    yield stringify([], { ...options, header: true });
    for await (const page of records) {
      output.count += page.length;
      if (page.length > 0) yield stringify(page, options);
    }
  }
  return output;
}
