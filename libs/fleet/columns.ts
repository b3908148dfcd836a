import type { Settings } from '#core/engine';
import { basicServiceGroup, gsmSubscription, TETRA_NUMBER } from '#core/half-call';
import { digitString, truthOf, wholeNumber, yesOrNo } from './cells.ts';

export interface Column {
  name: string;
  aliases?: string[];
  /** Looser names. They count only if the header has none of the others, since it may use them for something else. */
  otherwise?: string[];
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

/** Basic service groups, however they are separated. A plain yes means speech. */
function groups(text: string): string[] {
  const truth = /^none$/i.test(text) ? false : truthOf(text);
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

const forwarding = (name: string, condition: string, service: string): Term => ({
  name: `forward_${name}`,
  aliases: [`forwarding_${name}`, `forward_on_${name}`],
  otherwise: [service],
  path: ['forwarding', condition],
  read: (text) => (TETRA_NUMBER.test(text) ? text : digitString(text)),
});

export const HOLD: Term = {
  name: 'hold',
  aliases: ['call_hold'],
  otherwise: ['ss_hold', 'hold_enabled', 'hold_allowed'],
  required: true,
  path: ['hold'],
  read: yesOrNo,
};

export const TERMS: Record<Settings['kind'], Term[]> = {
  tetra: [
    HOLD,
    {
      name: 'max_held',
      aliases: ['maximum_held', 'max_held_calls'],
      otherwise: ['max_calls', 'max_calls_held', 'max_calls_on_hold', 'max_holds', 'hold_limit'],
      path: ['maxHeld'],
      read: wholeNumber,
    },
  ],
  gsm: [
    {
      name: 'msisdn',
      otherwise: ['phone_number', 'phone', 'phone_no', 'telephone_number', 'telephone', 'mobile_number', 'mobile'],
      required: true,
      path: ['msisdn'],
      read: digitString,
    },
    HOLD,
    {
      name: 'call_waiting',
      aliases: ['call_waiting_provisioned'],
      otherwise: ['cw'],
      path: ['callWaiting', 'provisioned'],
      preset: false,
      read: yesOrNo,
    },
    { name: 'call_waiting_active', otherwise: ['cw_active'], path: ['callWaiting', 'active'], read: groups },
    forwarding('busy', 'busy', 'cfb'),
    forwarding('no_reply', 'noReply', 'cfnry'),
    forwarding('not_reachable', 'notReachable', 'cfnrc'),
    { name: 'clir', aliases: ['withhold_number'], path: ['clir'], read: clirMode },
  ],
};
