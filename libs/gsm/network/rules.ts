import { decider, Refusal } from '#core/engine';
import { readGsmMessage, withNumbers } from '#core/half-call';
import { onLoss } from './contact/loss.ts';
import { registration, speech } from './contact/notices.ts';
import type { GsmMessage } from './decision.ts';
import { describe } from './describe.ts';
import type { GsmEvent } from './events.ts';
import { evolve } from './evolve.ts';
import { onExpiry } from './expiry.ts';
import { grantPendingHold } from './hold/hold-and-retrieve.ts';
import { onMail } from './mail.ts';
import { initial, type Subscriber } from './state.ts';
import { onOrder } from './register/subscription.ts';
import { homePrefix } from './register/imsi.ts';
import { onForgotten } from './restored/forgotten.ts';
import { onReplay, onRestored } from './restored/restored.ts';
import { view } from './view.ts';
import { onAir } from './register/vlr.ts';

export const gsmRules = withNumbers<Subscriber, GsmEvent, GsmMessage>({
  initial,
  stateVersion: 1,
  decide: decider(evolve, {
    onAir,
    onLoss,
    onMail,
    onReplay,
    onRestored,
    onForgotten,
    onExpiry,
    onOrder,
    afterwards: grantPendingHold,
  }),
  evolve,
  view,
  speech,
  registration,
  describe,
  homePrefix,
  readMessage(message, subscriber) {
    // A caller cannot know a peer's kind, so one who dials an ITSI here is owed an answer too.
    if (!/^[\d-]{1,20}$/.test(subscriber)) throw new Refusal(`"${subscriber}" is not an IMSI`);
    return readGsmMessage(message);
  },
});
