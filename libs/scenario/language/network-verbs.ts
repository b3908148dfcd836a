import { z } from 'zod';
import { duration, formatDuration } from '#config';
import type { Order } from '#core/engine';
import { networkKinds } from '#core/networks';
import type { Kind } from '../play/cast.ts';
import type { Scene } from '../play/scene.ts';
import { Unmet } from '../play/stage.ts';
import { STATION_KINDS } from '../world/station-memory.ts';
import { kindOf, nothing, type Role, TERMINALS, type Verb, verb } from './verb.ts';

const fault = { roles: ['network'] as Role[] };

function order(scene: Scene, who: string, what: Order): Promise<void> {
  const { home, terminal } = scene.cast.person(who);
  return scene.stage.order(home, terminal.subscriber, what);
}

/** The keys of a subscription, each of which may be left out. The API's defaults are not a story's. */
export const subscriptionKeys = (kind: Kind): Record<string, z.ZodType> =>
  Object.fromEntries(
    Object.entries<z.core.$ZodType>(networkKinds[kind].subscription.shape).map(([key, schema]) => [
      key,
      z.optional(schema instanceof z.ZodDefault ? schema.unwrap() : schema),
    ]),
  );

export const networkVerbs: Record<string, Verb> = {
  provision: verb(
    { roles: TERMINALS, bare: true, about: 'Provision the subscriber: as first described, but for these keys' },
    ({ role }) => ({ provision: z.strictObject(subscriptionKeys(kindOf(role))).nullish() }),
    (scene, who, { provision }) =>
      order(scene, who, {
        action: 'provision',
        subscription: { ...scene.cast.person(who).subscription, ...provision },
      }),
  ),
  withdraw: verb(
    { roles: TERMINALS, bare: true, about: 'Withdraw the subscription' },
    () => ({ withdraw: nothing }),
    (scene, who) => order(scene, who, { action: 'withdraw' }),
  ),
  clear: verb(
    { roles: TERMINALS, about: "Clear the subscriber's call with this party, as an operator" },
    ({ words }) => ({ clear: words.party }),
    async (scene, who, { clear }) => {
      const { subscriber, network } = scene.device(who).state;
      const view = (await scene.stage.views(network)).get(subscriber);
      const half = view?.calls.find(({ otherParty }) => scene.cast.nameOf(otherParty) === clear);
      if (!half) throw new Unmet(`${scene.cast.nameOf(network)} has no call of ${who} with ${clear}`);
      await scene.stage.order(network, subscriber, { action: 'clearCall', call: half.call });
    },
  ),
  part: verb(
    { ...fault, about: 'Cut the link to another network' },
    ({ words }) => ({ part: words.network }),
    (scene, who, { part }) => {
      scene.remark(who, `The link to ${scene.cast.nameOf(part)} is cut`);
      scene.world.broker.part(scene.cast.idOf(who), part);
    },
  ),
  heal: verb(
    { ...fault, about: 'Mend the link to another network' },
    ({ words }) => ({ heal: words.network }),
    (scene, who, { heal }) => {
      scene.remark(who, `The link to ${scene.cast.nameOf(heal)} is back`);
      scene.world.broker.join(scene.cast.idOf(who), heal);
    },
  ),
  lag: verb(
    { ...fault, is: 'preparation', about: 'From now on, all that goes to another network takes this long' },
    ({ words }) => ({ lag: words.network, by: duration(), againAfter: duration().optional() }),
    (scene, who, { lag, by, againAfter }) => {
      scene.remark(who, `Messages to ${scene.cast.nameOf(lag)} take ${formatDuration(by)}`);
      scene.lags.set(`${scene.cast.idOf(who)}>${lag}`, againAfter === undefined ? [by] : [by, by + againAfter]);
    },
  ),
  crash: verb(
    { ...fault, bare: true, about: 'Die now, or at the next commit, and stay down' },
    () => ({ crash: z.enum(['beforeCommit', 'afterCommit']).nullish() }),
    (scene, who, { crash }) => scene.world.node(scene.cast.idOf(who)).crash(crash ?? undefined),
  ),
  restart: verb(
    { ...fault, bare: true, about: 'Start again from the log' },
    () => ({ restart: nothing }),
    (scene, who) => {
      scene.remark(who, 'Restarted');
      return scene.world.node(scene.cast.idOf(who)).start();
    },
  ),
  backup: verb(
    { ...fault, bare: true, is: 'preparation', about: 'Take a backup of the database' },
    () => ({ backup: nothing }),
    (scene, who) => {
      scene.remark(who, 'A backup is taken');
      return scene.world.node(scene.cast.idOf(who)).backUp();
    },
  ),
  restore: verb(
    { ...fault, bare: true, about: 'Start again from the last backup' },
    () => ({ restore: z.enum(['copy', 'inPlace']).nullish(), stations: z.enum(STATION_KINDS).optional() }),
    (scene, who, { restore, stations = 'recalling' }) => {
      const network = scene.cast.idOf(who);
      if (!scene.world.node(network).hasBackup) throw new Unmet(`${who} has no backup`);
      scene.remark(who, 'Restored from the backup');
      return scene.world.restore(network, restore === 'inPlace', stations);
    },
  ),
  wait: verb(
    { roles: ['story'], about: 'Let time pass' },
    () => ({ wait: duration(0, 8 * 86_400_000) }),
    (scene, _, { wait }) => scene.stage.wait(wait),
  ),
};
