import type { ISql } from 'postgres';
import { type Engine, Refusal } from '#core/engine';
import type { Endpoint } from '../endpoint.ts';
import { BadFrame } from '../frame.ts';
import { findParked, type Parked } from './parked.ts';

/** Does what an operator asks with something parked, and records who asked. Throws a `Refusal` if it stays parked. */
export class ParkingAttendant {
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly sql: ISql,
    private readonly engine: Pick<Engine, 'submit' | 'note'>,
    private readonly endpoint: Pick<Endpoint, 'accept'>,
  ) {}

  retry(id: string, by: string): Promise<void> {
    return this.#inTurn(id, async (parked) => {
      await this.engine.note({ type: 'OperatorActed', by, action: 'retryParked', detail: { id: parked.id } });
      if (parked.kind === 'frame') return this.#retryFrame(parked);
      const { from, message } = parked.input;
      const outcome = await this.engine.submit(parked.subscriber, {
        kind: 'mail',
        from,
        message,
        by,
        parked: Number(id),
      });
      if (outcome.status === 'refused') throw stillParked(outcome.reason);
    });
  }

  discard(id: string, by: string): Promise<void> {
    return this.#inTurn(id, async ({ kind }) => {
      if (kind === 'message')
        return void (await this.engine.note({ type: 'MessageDiscarded', by, parked: Number(id) }));
      await this.engine.note({ type: 'OperatorActed', by, action: 'discardParked', detail: { id } });
      await this.#remove(id);
    });
  }

  /** One at a time, or two retries of one message would both find it parked. */
  #inTurn(id: string, act: (parked: Parked) => Promise<void>): Promise<void> {
    const done = this.#last.then(async () => {
      const parked = await findParked(this.sql, id);
      if (!parked) throw new Refusal(`Nothing is parked as ${id}`, 'notFound');
      await act(parked);
    });
    this.#last = done.catch(() => undefined);
    return done;
  }

  async #retryFrame({ id, size, bytes }: Parked & { kind: 'frame' }): Promise<void> {
    if (bytes.length < size) throw stillParked(`Only ${bytes.length} of its ${size} bytes were kept`);
    try {
      await this.endpoint.accept(bytes);
    } catch (error) {
      throw error instanceof BadFrame ? stillParked(error.message) : error;
    }
    await this.#remove(id);
  }

  async #remove(id: string): Promise<void> {
    await this.sql`delete from isi_parked_frames where id = ${id}`;
  }
}

const stillParked = (reason: string) => new Refusal(`It stays parked. ${reason}`, 'conflict');
