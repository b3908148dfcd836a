import { Refusal, type Settings } from '#core/engine';
import { networkKinds, readNewSubscriber } from '#core/networks';
import { fits, homesOf } from '#gsm/network';
import { homeNetwork } from '#tetra/codec';
import { BadCell, digitString, plainDigits, refuseMangled, wholeNumber } from './cells.ts';
import type { Column } from './columns.ts';

const foreign = (subscriber: string, { network }: Settings) =>
  new BadCell(`${subscriber} belongs to another network, not to ${network}`);

function itsi(text: string, settings: Settings): string {
  let subscriber: string | undefined;
  try {
    subscriber = readNewSubscriber(text, settings);
  } catch (error) {
    if (error instanceof Refusal) refuseMangled(text);
    throw error;
  }
  if (homeNetwork(subscriber) === settings.network) return subscriber;
  refuseMangled(text);
  throw foreign(subscriber, settings);
}

/** An IMSI's MNC has three digits at most. A network with a longer one may use any IMSI that is not a peer's. */
export const isOurImsi = (imsi: string, settings: Settings): boolean =>
  fits(imsi, settings.network) || (/\d{4}/.test(settings.network) && homesOf(imsi, settings).length === 0);

function imsi(text: string, settings: Settings): string {
  const subscriber = networkKinds.gsm.parseSubscriber(digitString(text));
  if (isOurImsi(subscriber, settings)) return subscriber;
  if (!['0', '00'].some((zeros) => fits(zeros + subscriber, settings.network))) throw foreign(subscriber, settings);
  throw new BadCell(`a spreadsheet has dropped the leading zeros of ${subscriber}: format the column as text`);
}

/** Each `read` throws `BadCell` or `Refusal`. */
export const IDENTITY = {
  tetra: {
    name: 'subscriber',
    aliases: ['itsi'],
    otherwise: ['issi', 'ssi', 'tsi', 'radio_id'],
    required: true,
    read: itsi,
  },
  gsm: { name: 'subscriber', aliases: ['imsi'], required: true, read: imsi },
};

export const MCC: Column = { name: 'mcc' };
export const MNC: Column = { name: 'mnc' };

/** Spaces between thousands, as in `1 234 567`. That is an ITSI only in a test network such as 1-234. */
const SPACED = /^(\d{1,3}|\d{1,2} \d{3}) \d{3}$/;
const unspaced = (text: string) => plainDigits(SPACED.test(text) ? text.replaceAll(' ', '') : text);

/** A cell of `mcc` or `mnc`. Throws `BadCell`. */
export const networkCode = (text: string): number => wholeNumber(unspaced(text));

/** Completes a bare SSI from the columns `mcc` and `mnc`. What they leave open is this network's. */
export function withNetwork(text: string, code: (column: Column) => number | undefined, { network }: Settings): string {
  const [mcc, mnc] = network.split('-');
  const ssi = unspaced(text);
  if (!/^\d+$/.test(ssi) || text.startsWith(`${mcc} ${mnc} `)) return text;
  return [code(MCC) ?? mcc, code(MNC) ?? mnc, ssi].join('-');
}
