import { Refusal, type Settings } from '#core/engine';
import { fits, homesOf } from '#gsm/network';
import { basicServiceGroup, gsmSubscription, TETRA_NUMBER } from '#core/half-call';
import { networkKinds } from '#core/networks';
import { homeNetwork } from '#tetra/codec';
import { BadCell, digitString, refuseMangled, truthOf, wholeNumber, yesOrNo } from './cells.ts';

export interface Column {
  name: string;
  aliases?: string[];
  required?: boolean;
}

/** A column that is part of the subscription. */
export interface Term extends Column {
  path: [string] | [string, string];
  /** Stands for an empty cell, and for the whole column if it is left out. */
  preset?: unknown;
  /** Throws `BadCell`. */
  read(text: string): unknown;
}

const foreign = (subscriber: string, { network }: Settings) =>
  new BadCell(`${subscriber} belongs to another network, not to ${network}`);

function itsi(text: string, settings: Settings): string {
  let subscriber: string | undefined;
  try {
    subscriber = networkKinds.tetra.parseSubscriber(text.replace(/ ?- ?/g, '-'));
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

/** Basic service groups, however they are separated. A plain yes means speech. */
function groups(text: string): string[] {
  const truth = /^(none|-)$/i.test(text) ? false : truthOf(text);
  if (truth !== undefined) return truth ? ['speech'] : [];
  const known = (typed: string) =>
    basicServiceGroup.options.find((group) => group.toLowerCase() === typed.toLowerCase());
  return (text.match(/[^\s,;|/+]+/g) ?? []).map((typed) => known(typed) ?? typed);
}

/** "On request" for `onRequest`. What is none of the modes is left for the subscription to refuse. */
const clirMode = (text: string): string =>
  gsmSubscription.shape.clir
    .unwrap()
    .options.find((mode) => mode.toLowerCase() === text.replace(/[ _-]/g, '').toLowerCase()) ?? text;

const forwarding = (name: string, condition: string): Term => ({
  name: `forward_${name}`,
  aliases: [`forwarding_${name}`, `forward_on_${name}`],
  path: ['forwarding', condition],
  read: (text) => (TETRA_NUMBER.test(text) ? text : digitString(text)),
});

const hold: Term = { name: 'hold', aliases: ['call_hold'], required: true, path: ['hold'], read: yesOrNo };

/** Each `read` throws `BadCell` or `Refusal`. */
export const IDENTITY = {
  tetra: { name: 'subscriber', aliases: ['itsi'], required: true, read: itsi },
  gsm: { name: 'subscriber', aliases: ['imsi'], required: true, read: imsi },
};

export const TERMS: Record<Settings['kind'], Term[]> = {
  tetra: [
    hold,
    { name: 'max_held', aliases: ['maximum_held', 'max_held_calls'], path: ['maxHeld'], read: wholeNumber },
  ],
  gsm: [
    { name: 'msisdn', required: true, path: ['msisdn'], read: digitString },
    hold,
    {
      name: 'call_waiting',
      aliases: ['call_waiting_provisioned'],
      path: ['callWaiting', 'provisioned'],
      preset: false,
      read: yesOrNo,
    },
    { name: 'call_waiting_active', path: ['callWaiting', 'active'], read: groups },
    forwarding('busy', 'busy'),
    forwarding('no_reply', 'noReply'),
    forwarding('not_reachable', 'notReachable'),
    { name: 'clir', aliases: ['withhold_number'], path: ['clir'], read: clirMode },
  ],
};
