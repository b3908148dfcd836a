import { z } from 'zod';
import { parseUplink, splitMessage, type UplinkFrame } from '#links/air';
import { check, formatComplaint } from '#config';
import { DISTANT_PARTY, INSTRUCTIONS, type Action, type Device, type TrafficChannel } from './device.ts';
import { Mailbox } from './mailbox.ts';

/** A person who works the handset, in place of the prompt frames. */
export interface Operator {
  instruct(text: string): void;
  trafficChannel(): Promise<TrafficChannel | undefined>;
}

/** The one frame that a test adds to the air link's uplinks. */
const reportFrame = z.object({ trafficChannel: z.object({ uplink: z.boolean(), downlink: z.boolean() }) });

const TEST_NETWORK = '1-1';
const MAX_UNREAD = 64;

/** The network's end of the air link, for the first handset that attaches. It outlives a station's reconnection. */
export class LinkedDevice implements Device {
  subscriber = '';
  private transmit: (frame: object) => void = () => undefined;
  private stored = 0;
  private nextSeq = 1;
  private readonly downlinks: { seq: number }[] = [];
  private readonly attachments = new Mailbox<string>();
  private readonly messages = new Mailbox<string>();
  private readonly reports = new Mailbox<TrafficChannel>();

  constructor(
    private readonly timeout: number,
    private readonly operator?: Operator,
  ) {}

  /** A station has connected, and has seen the downlinks up to `after` if it says so. */
  connect(transmit: (frame: object) => void, after: number | undefined): void {
    this.transmit = transmit;
    transmit({ hello: { network: TEST_NETWORK, ack: this.stored } });
    if (after === undefined) return;
    this.nextSeq = Math.max(this.nextSeq, after + 1);
    for (const downlink of this.downlinks) if (downlink.seq > after) transmit(downlink);
  }

  /** A text message from the station: one frame, or an array of them. */
  hear(text: string): void {
    const frames = splitMessage(text);
    if (!frames) return this.transmit({ error: 'the message is not JSON' });
    for (const frame of frames) {
      if (frame instanceof Object && 'trafficChannel' in frame) this.hearReport(frame);
      else this.hearUplink(frame);
    }
    this.transmit({ ack: this.stored });
  }

  /** Whether a handset attaches within so many milliseconds. */
  async attached(wait: number): Promise<boolean> {
    return (await this.attachments.take(wait)) !== undefined;
  }

  send(hex: string): void {
    const downlink = { seq: this.nextSeq++, subscriber: this.subscriber, hex };
    this.downlinks.push(downlink);
    this.transmit(downlink);
  }

  next(): Promise<string | undefined> {
    return this.messages.take(this.timeout);
  }

  act(action: Action): void {
    const text = INSTRUCTIONS[action];
    if (this.operator) this.operator.instruct(text);
    else this.transmit({ prompt: { action, text, to: action === 'call' ? DISTANT_PARTY : undefined } });
  }

  trafficChannel(): Promise<TrafficChannel | undefined> {
    if (this.operator) return this.operator.trafficChannel();
    this.reports.empty();
    this.transmit({ prompt: { action: 'report', text: 'Report the traffic channel' } });
    return this.reports.take(this.timeout);
  }

  private hearReport(frame: object): void {
    const report = check(reportFrame, frame);
    if (report.complaints) return this.transmit({ error: report.complaints.map(formatComplaint).join('; ') });
    this.reports.empty();
    this.reports.put(report.data.trafficChannel);
  }

  private hearUplink(value: unknown): void {
    const frame = parseUplink(value);
    const { seq } = frame;
    if (seq !== undefined && seq <= this.stored) return;
    this.stored = seq ?? this.stored;
    const error = 'error' in frame ? frame.error : this.accept(frame);
    if (error) this.transmit({ error, seq });
  }

  private accept(frame: UplinkFrame): string | undefined {
    if (!('subscriber' in frame)) return undefined;
    if (!/^\d{6,15}$/.test(frame.subscriber)) return 'subscriber: expected an IMSI';
    if (!this.subscriber) {
      if (!('attach' in frame)) return 'the handset must attach first';
      this.subscriber = frame.subscriber;
      this.attachments.put(frame.subscriber);
    }
    if (frame.subscriber !== this.subscriber) return `the handset under test is ${this.subscriber}`;
    if (this.messages.size >= MAX_UNREAD) return `more than ${MAX_UNREAD} messages wait to be read`;
    if ('hex' in frame) this.messages.put(frame.hex);
    return undefined;
  }
}
