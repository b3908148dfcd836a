import { z } from 'zod';
import { numberOfItsi } from '#core/half-call';
import { GATEWAY_SSI } from '#tetra/network';
import type { Scene } from '../play/scene.ts';
import { Unmet } from '../play/stage.ts';
import { BEARERS } from '../vocabulary/gsm.ts';
import { kindOf, nothing, onlyFor, type Role, TERMINALS, type Verb, verb } from './verb.ts';

const area = z.int().min(0);

type OnCall = 'reject' | 'busy' | 'hang-up' | 'talk' | 'cease' | 'enquire';

const onCall = (name: string, type: OnCall, roles: Role[], about: string): Verb =>
  verb(
    { roles, bare: true, about },
    ({ words }) => ({ [name]: words.call.nullish() }),
    (scene, who, args) => scene.request(who, { type, call: scene.call(who, args[name]) }),
  );

const simple = (
  name: string,
  type: 'detach' | 'periodic-update' | 'INTERROGATE' | 'swap',
  roles: Role[],
  about: string,
) =>
  verb(
    { roles, bare: true, about },
    () => ({ [name]: nothing }),
    (scene, who) => scene.request(who, { type }),
  );

const isRadio = (scene: Scene, who: string) => scene.cast.person(who).terminal.kind === 'tetra';

const firstArea = ({ cast }: Scene, network: string) => cast.networks.get(cast.nameOf(network))?.areas[0]?.id ?? 1;

/** What a terminal dials to reach a party. For a radio, an SSI is short and a telephone number has a plus sign. */
function dialled(scene: Scene, who: string, party: string): { to: string | number; externalNumber?: string } {
  const person = scene.cast.people.get(party);
  if (!isRadio(scene, who)) {
    return { to: person?.number ?? numberOfItsi(person?.terminal.subscriber ?? party) };
  }
  if (person?.terminal.kind === 'tetra') return { to: person.terminal.subscriber };
  const number = person?.number ?? /^\+(\d+)$/.exec(party)?.[1];
  if (number !== undefined) return { to: GATEWAY_SSI, externalNumber: number };
  return { to: party.includes('-') ? party : Number(party) };
}

/** The only call that the radio holds. */
function onlyHeld(scene: Scene, who: string): number {
  const held = scene.device(who).state.calls.filter(({ hold }) => hold !== 'idle');
  if (held.length === 1 && held[0]) return held[0].ref;
  throw new Unmet(`${who} has ${held.length === 0 ? 'no call on hold' : 'several calls on hold: name one'}`);
}

export const terminalVerbs: Record<string, Verb> = {
  call: verb(
    { roles: TERMINALS, about: 'Call a subscriber or a number' },
    (context) => ({
      call: context.words.dialled,
      ...onlyFor('tetra', context, {
        hook: z.boolean().optional(),
        duplex: z.boolean().optional(),
      }),
      restricted: z.boolean().optional(),
      ...onlyFor('gsm', context, { bearer: z.enum(BEARERS).optional() }),
    }),
    (scene, who, { call, ...options }) =>
      scene.request(who, { type: 'call', ...dialled(scene, who, call), ...options }),
  ),
  answer: verb(
    { roles: TERMINALS, bare: true, about: 'Answer a call that rings or waits' },
    (context) => ({
      answer: context.words.call.nullish(),
      ...onlyFor('gsm', context, { active: z.enum(['hold', 'release']).optional() }),
    }),
    (scene, who, { answer, active }) => scene.request(who, { type: 'answer', call: scene.call(who, answer), active }),
  ),
  reject: onCall('reject', 'reject', TERMINALS, 'Reject a call that rings or waits'),
  busy: onCall('busy', 'busy', ['gsm'], 'Reject a call as user determined user busy'),
  hangUp: onCall('hangUp', 'hang-up', TERMINALS, 'End a call'),
  hold: verb(
    { roles: TERMINALS, bare: true, about: 'Put a call on hold' },
    ({ words }) => ({ hold: words.call.nullish() }),
    (scene, who, { hold }) =>
      scene.request(who, { type: isRadio(scene, who) ? 'INVOKE' : 'hold', call: scene.call(who, hold) }),
  ),
  retrieve: verb(
    { roles: TERMINALS, bare: true, about: 'Take a call off hold' },
    (context) => ({
      retrieve: context.words.call.nullish(),
      ...onlyFor('tetra', context, {
        via: z.enum(['U-INFO', 'U-TX DEMAND']).optional(),
        retry: z.boolean().optional(),
      }),
    }),
    (scene, who, { retrieve, ...options }) => {
      const call = scene.call(who, retrieve);
      if (!isRadio(scene, who)) return scene.request(who, { type: 'retrieve', call });
      scene.request(who, { type: 'RETRIEVE', call: call ?? onlyHeld(scene, who), ...options });
    },
  ),
  interrogate: simple('interrogate', 'INTERROGATE', ['tetra'], 'Ask which calls are on hold'),
  talk: onCall('talk', 'talk', ['tetra'], 'Ask for the right to talk'),
  cease: onCall('cease', 'cease', ['tetra'], 'Give up the right to talk'),
  swap: simple('swap', 'swap', ['gsm'], 'Hold the active call and retrieve the held one'),
  enquire: onCall('enquire', 'enquire', ['gsm'], 'Send STATUS ENQUIRY'),
  dial: verb(
    { roles: ['gsm'], about: 'Dial a service code, such as "*43#"' },
    () => ({ dial: z.string() }),
    (scene, who, { dial }) => scene.request(who, { type: 'mmi', code: dial }),
  ),
  attach: verb(
    { roles: TERMINALS, bare: true, about: 'Switch on and register in an area' },
    ({ words, role }) => ({ attach: area.nullish(), in: words.networkOf(kindOf(role)).optional() }),
    (scene, who, { attach, in: network = scene.device(who).state.network }) =>
      scene.request(who, { type: 'attach', network, area: attach ?? firstArea(scene, network) }),
  ),
  detach: simple('detach', 'detach', TERMINALS, 'Switch off'),
  update: simple('update', 'periodic-update', ['tetra'], 'Make a periodic location update'),
  roam: verb(
    { roles: TERMINALS, about: 'Move to another area of the same network' },
    () => ({ roam: area }),
    (scene, who, { roam }) => scene.request(who, { type: 'move', area: roam }),
  ),
  migrate: verb(
    { roles: TERMINALS, about: 'Move to another network' },
    ({ words, role }) => ({ migrate: words.networkOf(kindOf(role)), area: area.optional() }),
    (scene, who, { migrate: network, area = firstArea(scene, network) }) =>
      scene.request(who, { type: 'move', network, area }),
  ),
};
