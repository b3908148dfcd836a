import type { Row } from '#core/engine';

/** A row, and the network whose log has it. */
export interface PlacedRow {
  network: string;
  row: Row;
}

/** One network's rows that are still to be placed. */
class Queue {
  #next = 0;
  /** By peer: for each message that those rows send, its row's position. A restore shifts the messages' numbers. */
  readonly #unsent = new Map<string, number[]>();

  constructor(private readonly rows: PlacedRow[]) {
    for (const { row } of rows) {
      for (const { to, seq } of row.mail ?? []) {
        if (seq === undefined) continue;
        const positions = this.#unsent.get(to.network);
        if (positions) positions.push(row.position);
        else this.#unsent.set(to.network, [row.position]);
      }
    }
  }

  get head(): PlacedRow | undefined {
    return this.rows[this.#next];
  }

  /** Whether a message up to this position is still to be placed. A link keeps its order, so no later one can arrive. */
  hasYetToSend(peer: string, position = 0): boolean {
    return (this.#unsent.get(peer)?.[0] ?? Infinity) <= position;
  }

  advance(): void {
    for (const { to, seq } of this.head?.row.mail ?? []) if (seq !== undefined) this.#unsent.get(to.network)?.shift();
    this.#next++;
  }
}

/**
 * Merges rows of several networks. Each log keeps its order, and no message arrives before it is sent, whatever the
 * clocks say. The clocks only order rows of which neither led to the other.
 */
export function inCausalOrder(logs: PlacedRow[][]): PlacedRow[] {
  const queues = new Map(logs.flatMap((rows) => (rows[0] ? [[rows[0].network, new Queue(rows)] as const] : [])));
  const waits = ({ network, row: { input } }: PlacedRow) =>
    input?.kind === 'mail' && input.link && queues.get(input.from.network)?.hasYetToSend(network, input.link.position);

  const merged: PlacedRow[] = [];
  for (;;) {
    const heads = [...queues.values()].flatMap(({ head }) => head ?? []).sort((a, b) => a.row.at - b.row.at);
    // Every log can be waiting for another only if a database was recreated or restored, so that positions came again.
    const next = heads.find((head) => !waits(head)) ?? heads[0];
    if (!next) return merged;
    merged.push(next);
    queues.get(next.network)?.advance();
  }
}
