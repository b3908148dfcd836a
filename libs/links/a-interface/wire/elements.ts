import { type Cursor, hexOf, Malformed } from './octets.ts';
import type { Element } from './table.ts';

/** Contents that are passed on, or over, as they are. */
export const octets = (name: string, size?: number): Element<string> => ({
  name,
  size,
  read: (contents) => contents.take('its value'),
  write: (hex) => hex,
});

export const number = (name: string, size: number): Element<number> => ({
  name,
  size,
  read: (contents) => contents.number('its value', size),
  write: (value) => hexOf(value, size),
});

/** TS 48.008 3.2.2.5. A second octet, which only extends the cause, is passed over. */
export const cause: Element<number> = {
  name: 'Cause',
  read: (contents) => contents.number('its value'),
  write: (value) => hexOf(value),
};

const swapHalves = (hex: string) => hex.replace(/(.)(.)/g, '$2$1');

/** A location area, as far as a cell identifier tells it. */
export interface Area {
  plmn?: { mcc: string; mnc: string };
  lac?: number;
}

/** TS 48.008 3.2.2.17 and 3.2.2.27: the discriminators whose identifiers begin with these. */
const WITH_PLMN_AND_LAC = [0x0, 0x4, 0x8, 0xb];
const WITH_LAC = [0x1, 0x5, 0xa];
const [LAC, WHOLE_BSS] = ['05', '06'];

function readArea(contents: Cursor): Area {
  const discriminator = contents.number('the discriminator') & 0xf;
  if (WITH_LAC.includes(discriminator)) return { lac: contents.number('the LAC', 2) };
  if (!WITH_PLMN_AND_LAC.includes(discriminator)) return {};
  const digits = swapHalves(contents.take('the MCC and MNC', 3));
  const plmn = { mcc: digits.slice(0, 3), mnc: digits.slice(4) + digits.charAt(3).replace('f', '') };
  return { plmn, lac: contents.number('the LAC', 2) };
}

/** A cell identifier, or a list of one. It is written as a LAC, or with none as all the cells of the BSS. */
export const area = (name: string): Element<Area> => ({
  name,
  read: readArea,
  write: ({ lac }) => (lac === undefined ? WHOLE_BSS : LAC + hexOf(lac, 2)),
});

const [TYPE_OF_IDENTITY, IMSI] = [0x7, 0x1];

/** The IMSI in a mobile identity (TS 24.008 10.5.1.4). Undefined for any other identity, such as a TMSI. */
export function imsiIn(identity: string): string | undefined {
  const halves = swapHalves(identity);
  if ((parseInt(halves.charAt(0), 16) & TYPE_OF_IDENTITY) !== IMSI) return undefined;
  const imsi = halves.slice(1).replace(/f$/, '');
  if (!/^\d{6,15}$/.test(imsi)) throw new Malformed('Mobile identity: an IMSI has 6 to 15 digits');
  return imsi;
}

/** TS 24.008 10.5.1.6: of classmark 2, only the SS screening indicator, in bits 6 and 5 of its second octet. */
export const classmark2: Element<{ ssScreening: number }> = {
  name: 'Classmark 2',
  read(contents) {
    contents.take('the revision level', 1);
    return { ssScreening: (contents.number('the SS screening indicator') >> 4) & 0x3 };
  },
  write: ({ ssScreening }) => `30${hexOf(ssScreening << 4)}00`,
};
