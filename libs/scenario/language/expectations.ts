import { z } from 'zod';
import { type Channel, type Fact, PROTOCOLS } from '../play/journal.ts';
import { pendingIn, REQUESTS } from '../play/pending.ts';
import type { Scene } from '../play/scene.ts';
import { type Standing, Unmet } from '../play/stage.ts';
import { inFormOf, matches, shapeOf, type Vocabulary } from '../vocabulary/fields.ts';
import * as networks from '../vocabulary/network.ts';
import { inline } from './inline.ts';
import { type Context, kindOf, type Role, TERMINALS, type Verb, verb } from './verb.ts';

const NOTHING = 'nothing';

/** A fact in one line. If it has the expected name, with the fields that the expectation asked about. */
function show({ text, readings }: Fact, name: unknown, wanted: object): string {
  const named = readings.find((reading) => reading.name === name);
  const asked = Object.entries(wanted).map(
    ([field, value]) => [field, inFormOf(value, named?.fields[field]) ?? null] as const,
  );
  const fields = text === undefined ? readings[0]?.fields : named && Object.fromEntries(asked);
  return [text ?? readings[0]?.name, fields && Object.keys(fields).length > 0 && inline(fields)]
    .filter(Boolean)
    .join('  ');
}

function expectation(channel: Channel, roles: Role[], about: string, vocabularyOf: (role: Role) => Vocabulary): Verb {
  const keys = ({ role, words, written }: Context): Record<string, z.ZodType> => {
    const vocabulary = vocabularyOf(role);
    const name = String(written[channel]);
    const names = { [channel]: z.enum([...Object.keys(vocabulary), NOTHING]) };
    if (name === NOTHING) return names;
    if (Object.hasOwn(vocabulary, name)) return { ...names, ...shapeOf(vocabulary[name] ?? {}, words, written) };
    const anyField = Object.values(vocabulary).flatMap((fields) => Object.keys(fields));
    return { ...names, ...Object.fromEntries(anyField.map((field) => [field, z.unknown().optional()])) };
  };
  return verb({ roles, is: 'expectation', about }, keys, (scene, who, { [channel]: name, ...wanted }) => {
    const pending = scene.journal.pending(who, channel);
    const unmet = () =>
      new Unmet('Not met', pending.length === 0 ? [NOTHING] : pending.map((fact) => show(fact, name, wanted)));
    if (name === NOTHING) {
      if (pending.some(({ repeat }) => !repeat)) throw unmet();
      return undefined;
    }
    return scene.eventually(() => {
      const meets = ({ readings }: Fact) => readings.some((r) => r.name === name && matches(wanted, r.fields));
      const earlier = channel === 'tells' ? scene.journal.toldAtOnce(who) : [];
      const facts = [pending, earlier].find((list) => list.some(meets));
      if (!facts) throw unmet();
      if (facts === pending) earlier.length = 0;
      facts.splice(0, facts.findIndex(meets) + 1);
    });
  });
}

function leftovers({ calls, transits, timers }: Standing): string[] {
  return [
    ...calls.map(({ callId, phase, heldSince }) => `call ${callId} (${heldSince === undefined ? phase : 'held'})`),
    ...transits.map(() => 'a path'),
    ...timers.filter(({ call }) => call === undefined || calls.length === 0).map(({ name }) => `timer ${name}`),
  ];
}

async function expectAllFreed(scene: Scene): Promise<void> {
  const { cast, stage } = scene;
  const left: string[] = [];
  for (const [name, { network }] of cast.networks) {
    for (const [subscriber, view] of await stage.views(network)) {
      left.push(...leftovers(view).map((thing) => `${name} keeps ${thing} for ${cast.nameOf(subscriber)}`));
    }
    for (const { area, identifier, taken } of stage.world?.node(network).store.identifiers.values() ?? []) {
      if (taken) left.push(`${name} has identifier ${identifier} of area ${area} in use`);
    }
  }
  for (const name of cast.people.keys()) {
    left.push(...scene.device(name).state.calls.map(({ ref }) => `${name}'s terminal keeps its call ${ref}`));
  }
  if (left.length > 0) throw new Unmet('Not met', left);
}

export const expectations: Record<string, Verb> = {
  hears: expectation('hears', [...TERMINALS, 'network'], 'Expect a message to arrive', (role) =>
    role === 'network' ? networks.messages : PROTOCOLS[kindOf(role)].downlinks,
  ),
  tells: expectation(
    'tells',
    TERMINALS,
    'Expect the terminal to tell its user',
    (role) => PROTOCOLS[kindOf(role)].indications,
  ),
  event: expectation(
    'event',
    TERMINALS,
    "Expect an event in the subscriber's log",
    (role) => networks.events[kindOf(role)],
  ),
  heldCalls: verb(
    { roles: TERMINALS, is: 'expectation', about: 'Expect the network to hold calls with just these parties' },
    ({ words }) => ({ heldCalls: z.array(words.party) }),
    (scene, who, { heldCalls: expected }) =>
      scene.eventually(async () => {
        const { subscriber, network } = scene.device(who).state;
        const view = (await scene.stage.views(network)).get(subscriber);
        const held = view?.calls.filter(({ heldSince }) => heldSince !== undefined) ?? [];
        const parties = held.map(({ otherParty }) => scene.cast.nameOf(otherParty));
        if (!matches(expected.toSorted(), parties.toSorted())) throw new Unmet('Not met', [inline(parties)]);
      }),
  ),
  awaits: verb(
    { roles: TERMINALS, is: 'expectation', about: 'Expect a request to be unanswered, and let the story end so' },
    () => ({ awaits: z.enum(REQUESTS) }),
    (scene, who, { awaits }) => {
      if (scene.excuse(who, awaits)) return;
      const pending = pendingIn(scene.device(who).state).map(({ request }) => request);
      throw new Unmet('Not met', pending.length === 0 ? [NOTHING] : pending);
    },
  ),
  expect: verb(
    { roles: ['story'], is: 'expectation', about: 'Expect that no call, identifier, channel, path or timer is left' },
    () => ({ expect: z.enum(['allFreed']) }),
    (scene) => scene.eventually(() => expectAllFreed(scene)),
  ),
};
