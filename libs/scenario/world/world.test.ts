import { defaultSettings, networkKinds } from '#core/networks';
import { VirtualWorld } from '../index.ts';

const [WEST, EAST, ALICE, BOB] = ['204-1337', '262-1001', '204-1337-1001', '262-1001-1002'];
const networks = [
  { ...defaultSettings(WEST), peers: [{ network: EAST }] },
  { ...defaultSettings(EAST), peers: [{ network: WEST }] },
];

async function inCall(options = {}) {
  const world = await VirtualWorld.start({ networks, ...options });
  const [alice] = await Promise.all(
    [ALICE, BOB].map(async (subscriber) => {
      await world.order(subscriber.slice(0, 8), subscriber, { action: 'provision', subscription: { hold: true } });
      const device = world.addTerminal({ kind: 'tetra', subscriber });
      device.request({ type: 'attach', area: 1 });
      return device;
    }),
  );
  await world.wait(1000);
  alice.request({ type: 'call', to: BOB, duplex: true });
  await world.wait(1000);
  return { world, alice };
}

const count = (world, network, type) =>
  world.node(network).store.rows.filter(({ row }) => row.event.type === type).length;

test('the same calls lead to the same logs', async () => {
  const hashes = async () => {
    let messages = 0;
    const { world, alice } = await inCall({ airFate: () => (messages++ % 3) * 20 });
    alice.request({ type: 'INVOKE' });
    await world.wait(1000);
    alice.request({ type: 'move', network: EAST, area: 1 });
    await world.wait(20_000);
    expect(count(world, EAST, 'LocationChangeReported')).toBe(1);
    return [...world.nodes.values()].map(({ store }) => store.rows.at(-1).hash);
  };
  expect(await hashes()).toEqual(await hashes());
});

describe.each([WEST, EAST])('when %s crashes', (network) => {
  test.each(['beforeCommit', 'afterCommit', undefined])('%s, a hold takes effect once', async (point) => {
    const { world, alice } = await inCall();
    world.node(network).crash(point);
    alice.request({ type: 'INVOKE' });
    await world.wait(1000);
    expect(world.node(network).isUp).toBe(false);
    await world.node(network).start();
    await world.settle();
    expect([count(world, WEST, 'CallHeld'), count(world, EAST, 'HeldByOtherParty')]).toEqual([1, 1]);
    expect(count(world, WEST, 'AnswerRepeated')).toBe(0);
    expect(alice.state.calls[0].hold).toBe('call_on_hold');
    expect(world.devices.get(BOB).state.calls[0].heldByOther).toBe(true);
    expect(world.faults).toEqual([]);
  });
});

test('an exception in the rules is kept as a fault', async () => {
  const { rules } = networkKinds.tetra;
  const decide = (state, input, context) => {
    if (input.kind === 'mail') throw new Error('planted');
    return rules.decide(state, input, context);
  };
  const { world } = await inCall({ rules: { tetra: { ...rules, decide } } });
  expect(world.faults).toMatchObject([{ message: 'planted' }]);
});
