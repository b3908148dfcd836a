import { Refusal, type Settings } from '#core/engine';
import { spellSubscriber } from '#typed';
import { networkKinds } from './kinds.ts';

/** Without a network, a bare SSI is refused. */
type Home = Pick<Settings, 'kind'> & { network?: string };

/** All ones addresses every radio. */
const BROADCAST_SSI = 0xffffff;

/** The one spelling of an identity that a person has typed. Throws a `Refusal`. */
export const readSubscriber = (typed: string, home: Home): string =>
  networkKinds[home.kind].parseSubscriber(spellSubscriber(typed, home));

/** Likewise, of one to be provisioned. A stored one with the broadcast SSI can still be read and withdrawn. */
export function readNewSubscriber(typed: string, home: Home): string {
  const subscriber = readSubscriber(typed, home);
  if (!subscriber.endsWith(`-${BROADCAST_SSI}`)) return subscriber;
  throw new Refusal(`${BROADCAST_SSI} is the broadcast SSI, which no subscriber can have`);
}
