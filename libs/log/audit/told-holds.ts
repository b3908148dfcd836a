import type { Row } from '#core/engine';
import type { PlacedRow } from './causal-order.ts';

/** A hold as some rows tell it. What they do not tell is left out. */
export interface ToldHold {
  network: string;
  call: string;
  holder?: string;
  held?: string;
  /** Milliseconds since 1970. Left out if it began before the first row. */
  from?: number;
  to?: number;
  /** `held`: none of the rows ends it. */
  outcome: 'retrieved' | 'cleared' | 'migrated' | 'held';
  cause?: string;
}

interface Party {
  subscriber: string;
  number?: string;
}

/** The members of an event that bear on a hold, in both kinds of network. */
type Told = Row['event'] & {
  other?: Party;
  answeredBy?: string;
  /** A GSM hold that retrieves another call in the same step. */
  inPlaceOf?: string;
  /** A call that arrives from another network. */
  half?: { other: Party; heldSince?: number; heldByOther: boolean };
};

type Role = 'holder' | 'held';

/** One subscriber's side of one call. */
class Side {
  other?: Party;
  readonly holds: Record<Role, ToldHold[]> = { holder: [], held: [] };

  constructor(readonly of: { network: string; call: string; subscriber: string }) {}

  follow({ at, event, mail }: Row & { event: Told }): void {
    const { type, reason, half, answeredBy } = event;
    this.other = half?.other ?? event.other ?? this.other;
    if (answeredBy !== undefined) this.other = { ...this.other, subscriber: answeredBy };
    if (type === 'CallHeld' || half?.heldSince !== undefined) this.begin('holder', at);
    if (type === 'HeldByOtherParty' || half?.heldByOther) this.begin('held', at);
    if (type === 'CallRetrieved') this.retrieve('holder', at);
    if (type === 'RetrievedByOtherParty') this.retrieve('held', at);
    for (const hold of [this.#open('holder'), this.#open('held')]) {
      if (hold && type === 'CallMigratedOut')
        Object.assign(hold, { to: at, outcome: 'migrated', cause: mail?.[0]?.to.network });
      if (hold && (type === 'CallCleared' || type === 'TransactionEnded'))
        Object.assign(hold, { to: at, outcome: 'cleared', cause: reason ?? type });
    }
  }

  begin(role: Role, from?: number): ToldHold {
    const open = this.#open(role);
    if (open) return open;
    const { network, call, subscriber } = this.of;
    const other = this.other?.number ?? this.other?.subscriber;
    const [holder, held] = role === 'holder' ? [subscriber, other] : [other, subscriber];
    const hold: ToldHold = { network, call, holder, held, from, outcome: 'held' };
    this.holds[role].push(hold);
    return hold;
  }

  retrieve(role: Role, to: number): void {
    // A row may repeat a retrieval. Only the first can be the end of a hold that began before the rows.
    if (this.holds[role].length === 0 || this.#open(role))
      Object.assign(this.begin(role), { to, outcome: 'retrieved' });
  }

  #open(role: Role): ToldHold | undefined {
    const last = this.holds[role].at(-1);
    return last?.outcome === 'held' ? last : undefined;
  }
}

/**
 * The holds in any part of a log, such as a proof. No state can be worked out from a part, so this goes by the events
 * alone. It tells a hold from the side of the one who was held only where the rows lack the holder's side.
 */
export function toldHolds(rows: PlacedRow[]): ToldHold[] {
  const calls = new Map<string, Side[]>();
  const sideOf = (network: string, subscriber: string, call: string) => {
    const sides = calls.get(call) ?? [];
    let side = sides.find(({ of }) => of.network === network && of.subscriber === subscriber);
    if (!side) calls.set(call, [...sides, (side = new Side({ network, call, subscriber }))]);
    return side;
  };
  for (const { network, row } of rows) {
    const { call, inPlaceOf }: Told = row.event;
    if (inPlaceOf !== undefined) sideOf(network, row.subscriber, inPlaceOf).retrieve('holder', row.at);
    if (call !== undefined) sideOf(network, row.subscriber, call).follow(row);
  }
  const holds = [...calls.values()].flatMap((sides) =>
    sides.flatMap(({ of, holds }) => {
      const isTold = sides.some((other) => other.of.subscriber !== of.subscriber && other.holds.holder.length > 0);
      return [...holds.holder, ...(isTold ? [] : holds.held)];
    }),
  );
  return holds.sort((a, b) => (a.from ?? 0) - (b.from ?? 0));
}
