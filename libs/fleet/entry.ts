import { check } from '#config';
import { Refusal, type Settings } from '#core/engine';
import { numberStream } from '#core/half-call';
import { networkKinds } from '#core/networks';
import { BadCell } from './cells.ts';
import { type Column, IDENTITY, TERMS } from './columns.ts';
import type { Header } from './header.ts';
import { type Problem, quoted } from './problems.ts';
import type { SheetRow } from './sheet.ts';
import { withTerm } from './terms.ts';

export interface Entry {
  line: number;
  subscriber: string;
  /** As the rules would store it. */
  subscription: { msisdn?: string };
}

/** The one spelling of a subscription's telephone number, if it has one. */
export const numberOf = ({ msisdn }: Entry['subscription']): string | undefined => msisdn && numberStream(msisdn);

/** Reads one row, or adds all that is wrong with it to `problems`. */
export function readEntry(row: SheetRow, header: Header, settings: Settings, problems: Problem[]): Entry | undefined {
  const { line, cells } = row;
  const [identity, terms] = [IDENTITY[settings.kind], TERMS[settings.kind]];
  const bad = new Set<string | undefined>();
  const complain = (column: string | undefined, message: string) => {
    if (!bad.has(column)) problems.push({ line, column, message });
    bad.add(column);
  };

  // A stray delimiter shifts the cells after it, so none of them can be trusted.
  const beyond = cells.findIndex((cell, index) => index >= header.cells.length && cell !== '');
  if (beyond >= 0) complain(String(beyond + 1), `${quoted(cells[beyond] ?? '')} is beyond the header's last column`);

  function read<T>(column: Column, value: (text: string) => T): T | undefined {
    const text = cells[header.columns.indexOf(column)] ?? '';
    try {
      if (text !== '') return value(text);
      if (column.required) complain(column.name, 'the cell is empty');
    } catch (error) {
      if (!(error instanceof BadCell || error instanceof Refusal)) throw error;
      complain(column.name, error.message);
    }
    return undefined;
  }

  const subscriber = read(identity, (text) => identity.read(text, settings)) ?? '';
  let draft = {};
  for (const term of terms) {
    const value = read(term, (text) => term.read(text)) ?? term.preset;
    if (value !== undefined) draft = withTerm(draft, term, value);
  }

  const checked = check(networkKinds[settings.kind].subscription, draft);
  if (!checked.complaints) return bad.size === 0 ? { line, subscriber, subscription: checked.data } : undefined;
  for (const { path: at = [], message } of checked.complaints) {
    complain(terms.find(({ path }) => path.every((key, depth) => key === at[depth]))?.name, message);
  }
  return undefined;
}
