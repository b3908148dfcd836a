import { type Fields, isObject, isWhole } from './fields.ts';
import { type ErrorFrame, MOST_RECALLED, type UplinkFrame } from './frames.ts';

/** Above any TETRA or GSM layer-3 message. */
const MAX_OCTETS = 1024;
const LONGEST_SUBSCRIBER = 32;
const MOST_AREAS = 1024;
const HEX = /^[0-9a-f]+$/i;

/** The frames of a text message, not yet checked; undefined if it is not JSON. */
export function splitMessage(text: string): unknown[] | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return Array.isArray(value) ? (value as unknown[]) : [value];
  } catch {
    return undefined;
  }
}

function parseReset(seq: number, { subscriber, area, areas }: Fields): UplinkFrame | ErrorFrame {
  // Passing over either would end more calls than the station meant.
  if (subscriber !== undefined) return { error: 'subscriber: "lost":"all" names no terminal', seq };
  if (area !== undefined) return { error: 'area: "lost":"all" takes a list, as areas', seq };
  if (areas === undefined) return { seq, lost: 'all' };
  if (Array.isArray(areas) && isWhole(areas.length, 1, MOST_AREAS) && areas.every((item) => isWhole(item, 0))) {
    return { seq, lost: 'all', areas };
  }
  return { error: `areas: expected a list of 1 to ${MOST_AREAS} location areas`, seq };
}

function parseReport(
  about: { seq: number; subscriber: string; area: number },
  { lost, classmark }: Fields,
): UplinkFrame | ErrorFrame {
  const { seq } = about;
  if (classmark === undefined) {
    if (lost === 'contact' || lost === 'paging') return { ...about, lost };
    return { error: 'lost: expected "contact", "paging" or "all"', seq };
  }
  if (lost !== undefined) return { error: 'classmark: a frame has lost or classmark, not both', seq };
  const ssScreening = isObject(classmark) ? classmark.ssScreening : undefined;
  if (!isWhole(ssScreening, 0, 3)) return { error: 'classmark.ssScreening: expected 0 to 3', seq };
  return { ...about, classmark: { ssScreening } };
}

function parseMessage({ hex, bits }: Fields): { hex: string; bits?: number } | string {
  if (typeof hex === 'string' && hex.length > 2 * MAX_OCTETS) return `hex: expected at most ${MAX_OCTETS} octets`;
  if (typeof hex !== 'string' || hex.length % 2 === 1 || !HEX.test(hex)) {
    return 'hex: expected whole octets in hexadecimal';
  }
  if (bits !== undefined && !isWhole(bits, 1, 4 * hex.length)) {
    return `bits: expected 1 to ${4 * hex.length}, which is what hex has`;
  }
  return { hex: hex.toLowerCase(), bits };
}

function parseRecalled(seq: number, subscriber: string, { area, forgotten }: Fields): UplinkFrame | ErrorFrame {
  const { ago, ssScreening, downlinks: list } = isObject(forgotten) ? forgotten : {};
  const fail = (error: string) => ({ error: `forgotten.${error}`, seq });
  if (area !== undefined && !isWhole(area, 0)) return { error: 'area: expected the number of a location area', seq };
  if (ago !== undefined && !isWhole(ago, 0)) return fail('ago: expected a whole number of milliseconds');
  if (ssScreening !== undefined && !isWhole(ssScreening, 0, 3)) return fail('ssScreening: expected 0 to 3');
  if (!Array.isArray(list) || list.length > MOST_RECALLED) {
    return fail(`downlinks: expected a list of at most ${MOST_RECALLED} messages`);
  }
  const downlinks = [];
  for (const [index, item] of (list as unknown[]).entries()) {
    const message = parseMessage(isObject(item) ? item : {});
    if (typeof message === 'string') return fail(`downlinks.${index}.${message}`);
    downlinks.push(message);
  }
  return { seq, subscriber, area, forgotten: { ago, ssScreening, downlinks } };
}

/** Checked by hand, because every input passes here. Keys that it does not know are dropped. */
export function parseUplink(frame: unknown): UplinkFrame | ErrorFrame {
  if (!isObject(frame)) return { error: 'a frame is a JSON object' };
  const { seq, subscriber, area, hex, attach } = frame;
  if (!isWhole(seq, 1)) return { error: 'seq: expected a whole number from 1' };
  // Beside hex or attach, these keys are a station's own, and are passed over like any other.
  const reports = hex === undefined && attach === undefined && (frame.lost ?? frame.classmark) !== undefined;
  if (reports && frame.lost === 'all') return parseReset(seq, frame);
  if (typeof subscriber !== 'string' || subscriber === '' || subscriber.length > LONGEST_SUBSCRIBER) {
    return { error: 'subscriber: expected an identity as text', seq };
  }
  if (frame.forgotten !== undefined && hex === undefined && attach === undefined && !reports) {
    return parseRecalled(seq, subscriber, frame);
  }
  // A station that has restarted pages everywhere, and cannot say where the terminal was.
  const { lost, classmark } = frame;
  if (reports && area === undefined && classmark === undefined && (lost === 'contact' || lost === 'paging')) {
    return { seq, subscriber, lost };
  }
  if (!isWhole(area, 0)) return { error: 'area: expected the number of a location area', seq };
  if (reports) return parseReport({ seq, subscriber, area }, frame);

  if (attach !== undefined) {
    if (hex !== undefined) return { error: 'attach: a frame has hex or attach, not both', seq };
    if (!isObject(attach)) return { error: 'attach: expected an object, such as {"ssScreening":1}', seq };
    const { ssScreening } = attach;
    if (ssScreening === undefined) return { seq, subscriber, area, attach: {} };
    if (!isWhole(ssScreening, 0, 3)) return { error: 'attach.ssScreening: expected 0 to 3', seq };
    return { seq, subscriber, area, attach: { ssScreening } };
  }

  const message = parseMessage(frame);
  if (typeof message === 'string') return { error: message, seq };
  return { seq, subscriber, area, hex: message.hex, bits: message.bits };
}
