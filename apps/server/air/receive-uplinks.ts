import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { type ErrorFrame, parseUplink, type UplinkFrame } from '#links/air';
import { type Input, NETWORK_STREAM, type Outcome, Refusal } from '#core/engine';
import { Deployment } from '../deployment.ts';
import type { Bearer } from '../http/access.ts';
import { Writer } from '../writer/writer.ts';

export interface Receipt {
  errors: ErrorFrame[];
  /** The highest number among the frames that are stored, now or earlier; 0 if none. */
  stored: number;
}

/** The frames of one message from a station. The receipt comes when all of them are stored or refused. */
export class ReceiveUplinks extends Command<Receipt> {
  constructor(
    readonly station: Bearer,
    readonly frames: unknown[],
  ) {
    super();
  }
}

function inputOf(station: string, frame: UplinkFrame): Input {
  if (!('subscriber' in frame)) return { kind: 'reset', station, seq: frame.seq, areas: frame.areas };
  if ('forgotten' in frame) return { kind: 'forgotten', station, seq: frame.seq, area: frame.area, ...frame.forgotten };
  if ('lost' in frame) return { kind: 'loss', station, seq: frame.seq, area: frame.area, lost: frame.lost };
  const { seq, area } = frame;
  if ('hex' in frame) return { kind: 'air', station, seq, area, hex: frame.hex, bits: frame.bits };
  if ('attach' in frame) return { kind: 'air', station, seq, area, attach: frame.attach };
  return { kind: 'air', station, seq, area, classmark: frame.classmark };
}

async function receiptOf(errors: ErrorFrame[], numbers: number[], outcomes: Promise<Outcome>[]): Promise<Receipt> {
  let stored = 0;
  for (const [index, outcome] of (await Promise.all(outcomes)).entries()) {
    const seq = numbers[index] ?? 0;
    if (outcome.status === 'refused') errors.push({ error: outcome.reason, seq });
    else stored = Math.max(stored, seq);
  }
  return { errors: errors.sort((a, b) => (a.seq ?? 0) - (b.seq ?? 0)), stored };
}

@CommandHandler(ReceiveUplinks)
export class ReceiveUplinksHandler implements ICommandHandler<ReceiveUplinks> {
  constructor(
    private readonly deployment: Deployment,
    private readonly writer: Writer,
  ) {}

  /** Not `async`: that would keep the frames as they came, of any size, for as long as their commit waits. */
  execute({ station, frames }: ReceiveUplinks): Promise<Receipt> {
    const { engine } = this.writer;
    const errors: ErrorFrame[] = [];
    const numbers: number[] = [];
    const outcomes: Promise<Outcome>[] = [];
    for (const value of frames) {
      const frame = this.#admit(station, value);
      if ('error' in frame) {
        errors.push(frame);
      } else {
        numbers.push(frame.seq);
        const stream = 'subscriber' in frame ? frame.subscriber : NETWORK_STREAM;
        outcomes.push(engine.submit(stream, inputOf(station.name, frame)));
      }
    }
    return receiptOf(errors, numbers, outcomes);
  }

  #admit({ name, areas }: Bearer, value: unknown): UplinkFrame | ErrorFrame {
    const frame = parseUplink(value);
    if ('error' in frame) return frame;
    const { seq } = frame;
    const named = 'subscriber' in frame ? [frame.area] : frame.areas;
    const area = areas && named?.find((one) => one !== undefined && !areas.includes(one));
    if (areas && area !== undefined) return { error: `area: ${name} serves ${areas.join(', ')}, not ${area}`, seq };
    if (!('subscriber' in frame)) return frame;
    try {
      frame.subscriber = this.deployment.kind.parseSubscriber(frame.subscriber);
      return frame;
    } catch (error) {
      if (error instanceof Refusal) return { error: `subscriber: ${error.message}`, seq };
      throw error;
    }
  }
}
