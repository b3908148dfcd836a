import { check } from '#config';
import { Refusal, type Settings } from '#core/engine';
import { type GsmSubscription, numberStream } from '#core/half-call';
import { networkKinds } from '#core/networks';
import { BadCell } from './cells.ts';
import { type Column, type Term, TERMS } from './columns.ts';
import { cellOf, type Header } from './header.ts';
import { IDENTITY, networkCode, withNetwork } from './identity.ts';
import { type Problem, quoted } from './problems.ts';
import type { SheetRow } from './sheet.ts';
import { valueOf, withTerm } from './terms.ts';

export interface Entry {
  line: number;
  subscriber: string;
  /** As the rules would store it; or, until it is merged, only the terms that the file has. */
  subscription: { msisdn?: string };
}

/** The one spelling of a subscription's telephone number, if it has one. */
export const numberOf = ({ msisdn }: Entry['subscription']): string | undefined => msisdn && numberStream(msisdn);

/** How a file is read. */
export interface Reading {
  settings: Settings;
  header: Header;
  /** The file's terms, if the others are to stay as they are stored. */
  merged?: Term[];
  problems: Problem[];
}

/** Adds a row's problems, one for each column. */
function complainer(line: number, problems: Problem[]) {
  const bad = new Set<string | undefined>();
  const complain = (column: string | undefined, message: string) => {
    if (!bad.has(column)) problems.push({ line, column, message });
    bad.add(column);
  };
  return { bad, complain };
}

function checked(draft: object, { kind }: Settings, complain: (column: string | undefined, message: string) => void) {
  const result = check(networkKinds[kind].subscription, draft);
  if (!result.complaints) return result.data;
  for (const { path: at = [], message } of result.complaints) {
    complain(TERMS[kind].find(({ path }) => path.every((key, depth) => key === at[depth]))?.name, message);
  }
  return undefined;
}

/** Reads one row, or adds all that is wrong with it to `problems`. */
export function readEntry(row: SheetRow, { header, settings, merged, problems }: Reading): Entry | undefined {
  const { line, cells } = row;
  const identity = IDENTITY[settings.kind];
  const { bad, complain } = complainer(line, problems);

  // A stray delimiter shifts the cells after it, so none of them can be trusted.
  const beyond = cells.findIndex((text, index) => index >= header.cells.length && text !== '');
  if (beyond >= 0) complain(String(beyond + 1), `${quoted(cells[beyond] ?? '')} is beyond the header's last column`);

  function read<T>(column: Column, value: (text: string) => T): T | undefined {
    const text = cellOf(row, header, column);
    try {
      if (text !== '') return value(text);
      if (column.required) complain(column.name, 'the cell is empty');
    } catch (error) {
      if (!(error instanceof BadCell || error instanceof Refusal)) throw error;
      complain(column.name, error.message);
    }
    return undefined;
  }

  const whole = (text: string) =>
    settings.kind === 'tetra' ? withNetwork(text, (column) => read(column, networkCode), settings) : text;
  const subscriber = read(identity, (text) => identity.read(whole(text), settings)) ?? '';
  let draft = {};
  for (const term of merged ?? TERMS[settings.kind]) {
    const value = read(term, (text) => term.read(text)) ?? term.preset;
    if (value !== undefined) draft = withTerm(draft, term, value);
  }
  const subscription = merged ? draft : checked(draft, settings, complain);
  return subscription && bad.size === 0 ? { line, subscriber, subscription } : undefined;
}

/** Lays the file's terms over what is stored, or adds to `problems` why that gives no subscription. */
export function merge(entry: Entry, stored: object | undefined, reading: Omit<Reading, 'header'>): Entry | undefined {
  const { settings, merged = [], problems } = reading;
  const { bad, complain } = complainer(entry.line, problems);
  let draft: Partial<GsmSubscription> = stored ?? {};
  for (const term of TERMS[settings.kind]) {
    if (merged.includes(term)) draft = withTerm(draft, term, valueOf(entry.subscription, term));
    else if (!stored && term.required) complain(term.name, `${entry.subscriber} is new, so the file needs this column`);
    else if (!stored) draft = withTerm(draft, term, term.preset);
  }
  // Call waiting that is withdrawn is no longer active, though the file does not say so.
  const given: Partial<GsmSubscription> = entry.subscription;
  if (given.callWaiting?.provisioned === false) draft = { ...draft, callWaiting: given.callWaiting };
  const subscription = checked(draft, settings, complain);
  return subscription && bad.size === 0 ? { ...entry, subscription } : undefined;
}
