import { Refusal, type Settings } from '#core/engine';
import { networkKinds, readNewSubscriber } from '#core/networks';
import { fits, homesOf } from '#gsm/network';
import { homeNetwork } from '#tetra/codec';
import { BadCell, digitString, plainDigits, refuseMangled } from './cells.ts';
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

/** Completes a bare SSI from the columns `mcc` and `mnc`. What they leave open is this network's. */
export function withNetwork(text: string, mcc: string, mnc: string, { network }: Settings): string {
  const ssi = plainDigits(text);
  if (!/^\d+$/.test(ssi)) return text;
  const [ourMcc, ourMnc] = network.split('-');
  return [plainDigits(mcc) || ourMcc, plainDigits(mnc) || ourMnc, ssi].join('-');
}
