import { decider, Refusal, type Rules } from '#core/engine';
import { readMessage, withNumbers } from '#core/half-call';
import { canonicalItsi } from '#tetra/codec';
import { onLoss } from './contact/loss.ts';
import { registration, speech } from './contact/notices.ts';
import type { TetraMessage } from './decision.ts';
import { afterwards } from './inputs/afterwards.ts';
import { describe } from './words.ts';
import type { TetraEvent } from './events.ts';
import { evolve } from './evolve.ts';
import { onExpiry } from './inputs/expiry.ts';
import { onMail } from './inputs/mail.ts';
import { initial, type Subscriber } from './state.ts';
import { onOrder } from './registration/subscription.ts';
import { onUplink } from './inputs/uplink.ts';
import { onForgotten, onRestored } from './restored/calls.ts';
import { onReplay } from './restored/replay.ts';
import { view } from './view.ts';

/** `MCC-MNC-SSI` without leading zeros, so that one subscriber has one stream. */
export function parseSubscriber(text: string): string {
  try {
    return canonicalItsi(text);
  } catch (error) {
    throw new Refusal((error as RangeError).message);
  }
}

export const tetraRules: Rules<Subscriber, TetraEvent, TetraMessage> = withNumbers({
  initial,
  stateVersion: 1,
  decide: decider(evolve, {
    onAir: onUplink,
    onLoss,
    onMail,
    onReplay,
    onRestored,
    onForgotten,
    onExpiry,
    onOrder,
    afterwards,
  }),
  evolve,
  view,
  speech,
  registration,
  describe,
  homePrefix: (network) => `${network}-`,
  readMessage(message, subscriber) {
    if (parseSubscriber(subscriber) !== subscriber) throw new Refusal(`${subscriber} has leading zeros`);
    return readMessage(message);
  },
});
