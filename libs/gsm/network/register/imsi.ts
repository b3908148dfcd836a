import { Refusal, type Settings } from '#core/engine';

/** GSM 03.03 2.2. */
export function parseSubscriber(text: string): string {
  if (!/^\d{6,15}$/.test(text)) throw new Refusal(`"${text}" is not an IMSI: expected 6 to 15 digits`);
  return text;
}

/** An IMSI does not say whether its MNC has two digits or three, so it may fit more than one network. */
export function fits(imsi: string, network: string): boolean {
  const [mcc = '', mnc = ''] = network.split('-');
  return [2, 3].some((width) => imsi.startsWith(mcc.padStart(3, '0') + mnc.padStart(width, '0')));
}

/** How a network's IMSIs begin, with an MNC of two digits unless it needs three. */
export function homePrefix(network: string): string {
  const [mcc = '', mnc = ''] = network.split('-');
  return mcc.padStart(3, '0') + mnc.padStart(2, '0');
}

/** The peers that may have the subscriber's HLR. */
export const homesOf = (imsi: string, { peers }: Settings): string[] =>
  peers.map(({ network }) => network).filter((network) => fits(imsi, network));
