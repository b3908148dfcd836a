import { describeTransit, inWords, type Wording } from '#core/half-call';
import type { ForwardingEvent } from './events.ts';

export const forwardingWords: Wording<ForwardingEvent> = {
  ...describeTransit,
  CallForwarded: ['03.83 1.2.1', (e) => `The call was forwarded to ${e.to}: ${inWords(e.reason)}`],
  ForwardedCallArrived: [undefined, (e) => `The forwarded call reached ${e.leg.to.subscriber}`],
};
