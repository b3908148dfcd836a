import { type Batch, heldCalls, type Transition } from '#core/engine';
import { Expired } from '#log/entries';
import { callMarksIn, saidIn } from '#log/projections';
import { CallTracker } from '#log/records';
import type { Base, BaseCall, BaseSource } from './format.ts';

const NAME = /^(\d+-\d+)\.(\d{1,15})/;

/** Peers choose the names of their calls, so the networks in them need a bound. */
const MOST_NETWORKS = 1000;

const isOpen = ({ marks }: BaseCall) =>
  marks.filter(({ mark }) => mark === 'began').length > marks.filter(({ mark }) => mark === 'ended').length;

/** The calls that are open after the rows so far. */
export class OpenCalls {
  readonly #calls: Map<string, BaseCall>;
  /** Those that may have ended since they were last looked at. */
  readonly #marked = new Set<BaseCall>();
  readonly #records: CallTracker;
  readonly newest: Map<string, number>;

  constructor(calls: BaseCall[], newest: Base['newestCalls']) {
    this.#calls = new Map(calls.map((open) => [open.call, open]));
    this.#records = new CallTracker(calls.flatMap(({ record }) => record ?? []));
    this.newest = new Map(newest);
  }

  get open(): BaseCall[] {
    this.#records.close();
    return [...this.#calls.values()]
      .filter(isOpen)
      .map((open) => ({ ...open, record: this.#records.open.get(open.call)?.save() }));
  }

  followHolds({ row: { subscriber, position, at }, before, after }: Transition): void {
    if (before.view === after.view) return;
    const [was, is] = [heldCalls(before.view), heldCalls(after.view)];
    for (const { call } of was.filter(({ call }) => !is.some((half) => half.call === call))) {
      const open = this.#named(call);
      open.holds = open.holds.filter((hold) => hold.subscriber !== subscriber);
    }
    for (const { call } of is.filter(({ call }) => !was.some((half) => half.call === call))) {
      const migrated = !before.view.calls.some((half) => half.call === call);
      this.#named(call).holds.push({ subscriber, position, at, migrated });
    }
  }

  followMarks(batch: Batch): void {
    for (const { row } of batch.rows) this.#records.follow(row);
    for (const { call, mark, row } of callMarksIn(batch)) {
      const { position, at, subscriber } = row;
      this.#named(call).marks.push({ mark, row: { position, at, subscriber, ...saidIn(row) } });
      this.#marked.add(this.#named(call));
      const [, network = '', number] = NAME.exec(call) ?? [];
      const known = this.newest.get(network) ?? (this.newest.size < MOST_NETWORKS ? 0 : Infinity);
      if (Number(number) > known) this.newest.set(network, Number(number));
    }
    // The last input may go on in the next batch, and begin a call that it has only named so far.
    const now = batch.rows.at(-1)?.row.at;
    for (const known of this.#marked) {
      if (known.marks.at(-1)?.row.at === now) continue;
      if (!isOpen(known)) this.#calls.delete(known.call);
      this.#marked.delete(known);
    }
  }

  #named(call: string): BaseCall {
    const known = this.#calls.get(call) ?? { call, marks: [], holds: [] };
    this.#calls.set(call, known);
    return known;
  }
}

/**
 * The refusal for a call that is as old as those that have expired. A call of this network is then surely one of
 * them. Another network's may only have come here later, so it is one only if the log has nothing of it.
 */
export function expiredCall(base: Base, call: string, isInLog: boolean): Expired | undefined {
  const [, network, number] = NAME.exec(call) ?? [];
  const own = network === base.settings.network;
  const newest = own ? base.position : base.newestCalls.find(([name]) => name === network)?.[1];
  if (!(Number(number) <= (newest ?? -1)) || (isInLog && !own)) return undefined;
  return new Expired(base, `The rows of call ${call} have expired`);
}

/** Throws `Expired` unless the log has all the rows that a call has had here. */
export async function requireWholeCall(base: BaseSource, call: string, isInLog: () => Promise<boolean>): Promise<void> {
  for await (const [open] of base.parts('Call', [call])) {
    if (open) throw new Expired(base, `The first rows of call ${call} have expired, so give a time to start from`);
  }
  const refusal = expiredCall(base, call, true) ?? ((await isInLog()) ? undefined : expiredCall(base, call, false));
  if (refusal) throw refusal;
}
