import { VirtualWorld, type WorldOptions } from '../world/world.ts';
import { type Stage, Unmet, type Wings } from './stage.ts';

export async function openVirtualStage(
  wings: Wings,
  options?: Pick<WorldOptions, 'rules' | 'onRow' | 'onRestore'>,
): Promise<Stage> {
  const { cast, airFate, onEntry, onRefusal } = wings;
  const world = await VirtualWorld.start({
    ...options,
    networks: [...cast.networks.values()],
    airFate,
    onEntry,
    onRefusal: ({ network }, reason) => onRefusal(network, reason),
  });
  return {
    world,
    clock: world.clock,
    patience: 0,
    addTerminal: (options, onStep) => world.addTerminal(options, onStep),
    transmit: (subscriber, uplink) => world.transmit(subscriber, uplink),
    reportLoss: (terminal, lost) => world.reportLoss(terminal, lost),
    async order(network, subscriber, order) {
      if (!world.node(network).isUp) throw new Unmet(`${cast.nameOf(network)} is down`);
      const outcome = await world.order(network, subscriber, order);
      if (outcome?.status === 'refused') throw new Unmet(`${cast.nameOf(network)} refused it: ${outcome.reason}`);
    },
    views: (network) => Promise.resolve(world.node(network).store.views),
    async wait(milliseconds) {
      await world.wait(milliseconds);
      const [fault] = world.faults;
      if (fault) throw new Unmet(`A network failed: ${fault.message}`);
    },
    close: () => Promise.resolve(),
  };
}
