import { z } from 'zod';
import { duration, formatDuration } from '#config';
import { PROTOCOLS } from '../play/journal.ts';
import type { Scene } from '../play/scene.ts';
import type { Trap } from '../play/traps.ts';
import { type Context, kindOf, nothing, onlyFor, TERMINALS, type Verb, verb } from './verb.ts';

const direction = z.enum(['up', 'down']);

const hex = z
  .string()
  .transform((text) => text.toLowerCase().replace(/^0x|[\s:]/g, ''))
  .pipe(z.string().regex(/^([0-9a-f]{2}){1,512}$/, 'expected 1 to 512 octets in hexadecimal'));

/** A message ends within its last octet. */
function bitsOf(written: unknown) {
  const most = (hex.safeParse(written).data?.length ?? 0) * 4;
  return most === 0
    ? z.int().min(1)
    : z
        .int()
        .min(most - 7)
        .max(most);
}

function selection({ role, written }: Context, key: string) {
  const { downlinks, uplinkNames } = PROTOCOLS[kindOf(role)];
  const names = [
    ...(written[key] === 'down' ? [] : uplinkNames),
    ...(written[key] === 'up' ? [] : Object.keys(downlinks)),
  ];
  return { only: z.enum(names).optional(), count: z.int().min(1).default(1) };
}

function lay(scene: Scene, who: string, trap: Omit<Trap, 'subscriber' | 'kind'>): void {
  const { subscriber, kind } = scene.cast.person(who).terminal;
  scene.traps.waiting.push({ subscriber, kind, ...trap });
}

const report = (name: string, lost: 'contact' | 'paging', about: string) =>
  verb(
    { roles: TERMINALS, bare: true, about },
    () => ({ [name]: nothing }),
    (scene, who) => scene.stage.reportLoss(scene.device(who).state, lost),
  );

export const airVerbs: Record<string, Verb> = {
  'lose-contact': report('lose-contact', 'contact', 'Its station reports that it has lost contact with the terminal'),
  'miss-paging': report('miss-paging', 'paging', 'Its station reports that the terminal has not answered its paging'),
  lose: verb(
    { roles: TERMINALS, is: 'preparation', about: "Lose the terminal's next uplink or downlink" },
    (context) => ({ lose: direction, ...selection(context, 'lose') }),
    (scene, who, { lose, ...which }) => lay(scene, who, { direction: lose, fate: 'lost', ...which }),
  ),
  delay: verb(
    { roles: TERMINALS, is: 'preparation', about: "Delay the terminal's next uplink or downlink" },
    (context) => ({ delay: direction, by: duration(1), ...selection(context, 'delay') }),
    (scene, who, { delay, by, ...which }) => {
      scene.remark(who, `The next ${which.only ?? `${delay}link`} takes ${formatDuration(by)}`);
      lay(scene, who, { direction: delay, fate: by, ...which });
    },
  ),
  send: verb(
    { roles: TERMINALS, about: "Send these bits in the terminal's name" },
    (context) => ({ send: hex, ...onlyFor('tetra', context, { bits: bitsOf(context.written.send).optional() }) }),
    async (scene, who, { send, bits = send.length * 4 }) => {
      const { subscriber, network, area } = scene.device(who).state;
      const length = scene.cast.person(who).terminal.kind === 'tetra' && { bits };
      scene.device(who).request({ type: 'adopt', message: { hex: send, ...length } });
      scene.excuse(who, 'call');
      scene.stage.transmit(subscriber, { network, area, hex: send, ...length });
      await scene.stage.wait(0);
      // Bits that the network cannot read are a fair thing to send.
      scene.refusals.length = 0;
    },
  ),
};
