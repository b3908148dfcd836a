import { z } from 'zod';
import { parseUplink, splitMessage, type UplinkFrame, type Want } from '#links/air';
import { check, formatComplaint } from '#config';
import { explain, RejectCause } from '#gsm/codec';
import { DISTANT_PARTY, INSTRUCTIONS, TEST_NETWORK, type Action, type Device, type TrafficChannel } from './device.ts';
import { Mailbox } from './mailbox.ts';

/** A person who works the handset, in place of the prompt frames. */
export interface Operator {
  instruct(text: string): void;
  /** `echo`: what they say is sent back to them. */
  trafficChannel(echo: boolean): Promise<TrafficChannel | undefined>;
}

/** The one frame that a test adds to the air link's uplinks. */
const reportFrame = z.object({ trafficChannel: z.object({ uplink: z.boolean(), downlink: z.boolean() }) });

const MAX_UNREAD = 64;
/** Downlinks, for a station that reconnects. */
const MAX_KEPT = 1024;

/** A cause that leaves another phone's SIM usable. */
const NOT_UNDER_TEST = { accepted: false, reason: 'notUnderTest', cause: RejectCause.networkFailure };

/** The network's end of the air link, for the first handset that attaches. It outlives a station's reconnection. */
export class LinkedDevice implements Device {
  subscriber = '';
  area = 0;
  private wants: Want[] = [];
  private transmit: (frame: object) => void = () => undefined;
  private stored = 0;
  private nextSeq = 1;
  private readonly downlinks: { seq: number }[] = [];
  private readonly attachments = new Mailbox<string>();
  private readonly messages = new Mailbox<string>();
  private readonly reports = new Mailbox<TrafficChannel>();

  constructor(
    readonly timeout: number,
    private readonly operator?: Operator,
  ) {}

  /** A station has connected, and has seen the downlinks up to `after` if it says so. */
  connect(transmit: (frame: object) => void, after: number | undefined, wants: Want[] = []): void {
    this.wants = wants;
    this.transmit = transmit;
    transmit({ hello: { network: TEST_NETWORK, ack: this.stored, wants: wants.length > 0 ? wants : undefined } });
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
    this.sendNumbered(this.subscriber, { hex });
  }

  next(within: number): Promise<string | undefined> {
    return this.messages.take(within);
  }

  act(action: Action): void {
    const text = INSTRUCTIONS[action];
    if (this.operator) this.operator.instruct(text);
    else this.transmit({ prompt: { action, text, to: action === 'call' ? DISTANT_PARTY : undefined } });
  }

  /** A station that switches speech is told meanwhile to send the handset's own back to it, so that it can be heard. */
  async trafficChannel(): Promise<TrafficChannel | undefined> {
    const { subscriber } = this;
    this.notify('speech', subscriber, { call: 'echo', with: subscriber });
    const channel = await (this.operator ? this.operator.trafficChannel(this.wants.includes('speech')) : this.report());
    this.notify('speech', subscriber, null);
    return channel;
  }

  private report(): Promise<TrafficChannel | undefined> {
    this.reports.empty();
    this.transmit({ prompt: { action: 'report', text: 'Report the traffic channel' } });
    return this.reports.take(this.timeout);
  }

  private sendNumbered(subscriber: string, contents: object): void {
    const downlink = { seq: this.nextSeq++, subscriber, ...contents };
    if (this.downlinks.push(downlink) > MAX_KEPT) this.downlinks.shift();
    this.transmit(downlink);
  }

  private notify(notice: Want, subscriber: string, contents: object | null): void {
    if (this.wants.includes(notice)) this.sendNumbered(subscriber, { [notice]: contents });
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
    // A station's reports are taken and not judged. If contact is lost, the next step finds that nothing comes.
    if (!('attach' in frame || 'hex' in frame)) return undefined;
    const { subscriber } = frame;
    if (!/^\d{6,15}$/.test(subscriber)) return 'subscriber: expected an IMSI';
    if (!this.subscriber) {
      if ('hex' in frame && explain('up', frame).name !== 'LOCATION UPDATING REQUEST')
        return 'the handset must attach first';
      this.subscriber = subscriber;
      this.attachments.put(subscriber);
    }
    const isOurs = subscriber === this.subscriber;
    if ('attach' in frame) this.notify('registration', subscriber, isOurs ? { accepted: true } : NOT_UNDER_TEST);
    if (!isOurs) return `the handset under test is ${this.subscriber}`;
    this.area = frame.area;
    if (this.messages.size >= MAX_UNREAD) return `more than ${MAX_UNREAD} messages wait to be read`;
    if ('hex' in frame) this.messages.put(frame.hex);
    return undefined;
  }
}
