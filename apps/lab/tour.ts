import { heldCalls } from '#tetra/radio';
import { GATEWAY_SSI } from '#tetra/network';
import type { HandsetUser, RadioUser } from './moves.ts';
import { EAST, HOME, SOUTH } from './plan.ts';

export type Cast = Record<'dispatcher' | 'waiter' | 'crew' | 'traveller' | 'friend', RadioUser> &
  Record<'phone' | 'caller', HandsetUser>;

/** Each line tells what has just happened. */
type Story = (cast: Cast) => AsyncGenerator<string>;

/** The dispatcher always has a call on hold, so that there is always one to ask about. */
export async function* standingHold({ dispatcher, waiter }: Cast): AsyncGenerator<string> {
  if (heldCalls(dispatcher.player.state).length > 0) return;
  await dispatcher.calls(waiter.name);
  const { callId } = await dispatcher.holds();
  yield `${dispatcher.name} calls ${waiter.name}, and puts the call on hold (call identifier ${callId})`;
}

async function* roaming({ dispatcher, crew }: Cast): AsyncGenerator<string> {
  await dispatcher.calls(crew.name);
  const call = await dispatcher.holds();
  yield `${dispatcher.name} calls ${crew.name}, and holds that call too (${call.callId})`;
  const area = (dispatcher.player.state.area % 3) + 1;
  await dispatcher.moves(HOME, area);
  yield `${dispatcher.name} roams to area ${area}: LOCATION CHANGE renumbers ${call.callId} as ${dispatcher.callId(call)}`;
  await dispatcher.retrieves(call);
  yield `${dispatcher.name} retrieves ${dispatcher.callId(call)}, and speaks with ${crew.name} again`;
  await dispatcher.hangsUp(call);
}

async function* migration({ traveller, friend }: Cast): AsyncGenerator<string> {
  await traveller.calls(friend.name);
  const call = await traveller.holds();
  yield `${traveller.name} calls ${friend.name} over the ISI, and holds the call (${call.callId})`;
  for (const network of [SOUTH, EAST]) {
    await traveller.moves(network, 1);
    yield `${traveller.name} migrates to ${network}, and the held call follows as ${traveller.callId(call)}`;
  }
  await traveller.retrieves(call);
  yield `${traveller.name} retrieves it there`;
  await traveller.hangsUp(call);
  await traveller.moves(HOME, 1);
}

async function* gateway({ crew, phone, caller }: Cast): AsyncGenerator<string> {
  const call = await crew.calls(GATEWAY_SSI, phone.name);
  yield `${crew.name} calls the GSM handset ${phone.name} through the gateway`;
  await caller.callsWhileBusy(phone);
  await phone.turnsToOtherCall('answer');
  await crew.player.sees('the notification of a hold', ({ calls }) => calls.some(({ heldByOther }) => heldByOther));
  yield `${phone.name} holds that call to answer the waiting ${caller.name}, and the radio is told`;
  await phone.turnsToOtherCall('swap');
  yield `${phone.name} swaps back, which retrieves the radio's call`;
  await caller.hangsUp();
  await crew.hangsUp(call);
}

export const STORIES: Story[] = [standingHold, roaming, migration, gateway];
