import type { Transition } from './batch.ts';
import type { Clock } from './clock.ts';
import { nextTimer } from './view.ts';

/**
 * Wakes each subscriber no later than its next deadline. Every hold moves a deadline, so an alarm is moved only to an
 * earlier time: one that rings early finds nothing due, and is set again.
 */
export class Alarms {
  readonly #alarms = new Map<string, { time: number; cancel: () => void }>();

  constructor(
    private readonly clock: Clock,
    private readonly wake: (subscriber: string) => void,
  ) {}

  follow({ row, before, after }: Transition): void {
    const was = nextTimer(before.view)?.due;
    const due = nextTimer(after.view)?.due;
    // A deadline that still lay ahead has its alarm, which need not even be looked up.
    const covered = was !== undefined && was > row.at && due !== undefined && due >= was;
    if (!covered) this.set(row.subscriber, due);
  }

  set(subscriber: string, time: number | undefined): void {
    const alarm = this.#alarms.get(subscriber);
    if (alarm && time !== undefined && alarm.time <= time) return;
    alarm?.cancel();
    if (time === undefined) {
      this.#alarms.delete(subscriber);
      return;
    }
    const cancel = this.clock.at(time, () => {
      this.#alarms.delete(subscriber);
      this.wake(subscriber);
    });
    this.#alarms.set(subscriber, { time, cancel });
  }

  cancelAll(): void {
    for (const { cancel } of this.#alarms.values()) cancel();
    this.#alarms.clear();
  }
}
