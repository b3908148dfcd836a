import { decideAgain, Engine, MemoryStore, networkEvent, replayRow, restore, VirtualClock } from '#core/engine';
import { defaultSettings, describeRow, networkKinds } from '#core/networks';

/**
 * Networks of either kind on the real engine and a virtual clock, with their mail carried between them.
 * Unlike a scenario's `VirtualWorld`, it has no reference terminal and no ISI link to correct what a test sends.
 * `networks` maps each network to the settings that differ from the default; by default all are peers.
 */
export async function startDeployments(networks) {
  const clock = new VirtualClock();
  const deployments = {};
  const terminals = {};
  const inFlight = [];
  const parted = new Set();
  const isi = [];
  let tamper = (message) => message;

  function deliver(network, { rows }) {
    for (const { row } of rows) {
      const device = terminals[row.subscriber];
      if (row.air && device?.network === network) device.inbox.push(row.air);
      for (const { to, seq, message } of row.mail ?? []) {
        if (seq)
          inFlight.push({
            position: row.position,
            from: { network, subscriber: row.subscriber },
            to,
            seq,
            message: JSON.stringify(message),
          });
      }
    }
  }

  for (const [network, changes] of Object.entries(networks)) {
    const base = defaultSettings(network, changes.kind);
    const peers = Object.keys(networks).flatMap((peer) => (peer === network ? [] : { network: peer }));
    const settings = {
      ...base,
      peers,
      ...changes,
      hold: { ...base.hold, ...changes.hold },
      timers: { ...base.timers, ...changes.timers },
    };
    const deployment = (deployments[network] = { settings, store: new MemoryStore(), seq: 0, faults: [] });
    deployment.restart = async () => {
      deployment.engine?.stop();
      const hooks = { onCommit: (batch) => deliver(network, batch), onFault: (error) => deployment.faults.push(error) };
      deployment.engine = await Engine.start({
        rules: networkKinds[settings.kind].rules,
        settings,
        store: deployment.store,
        clock,
        ...hooks,
      });
    };
    await deployment.restart();
  }

  async function settle() {
    for (let delivered = 0; ; delivered++) {
      if (delivered > 1000) throw new Error(`The networks never fall silent: ${isi.slice(-8).join(', ')}`);
      for (const { engine, faults } of Object.values(deployments)) {
        await engine.idle();
        if (faults.length > 0) throw faults[0];
      }
      const index = inFlight.findIndex(({ from, to }) => !parted.has(`${from.network}>${to.network}`));
      if (index < 0) return;
      const [{ from, to, seq, position, message: text }] = inFlight.splice(index, 1);
      const message = tamper(JSON.parse(text));
      isi.push(`${from.network} > ${to.network} ${message.pdu}`);
      const input = { kind: 'mail', from, message, link: { incarnation: 1, seq, position } };
      expect(await deployments[to.network].engine.submit(to.subscriber, input)).toMatchObject({ status: 'stored' });
    }
  }

  async function order(subscriber, action, network) {
    const outcome = await deployments[network].engine.submit(subscriber, { kind: 'operator', by: 'test', ...action });
    await settle();
    return outcome;
  }

  /** A terminal with no mind of its own. It hears only the network that it is in. */
  function terminal(subscriber, network) {
    const device = (terminals[subscriber] = {
      subscriber,
      network,
      area: 1,
      inbox: [],
      async raw(message) {
        const deployment = deployments[device.network];
        const input = { kind: 'air', station: 'site', seq: ++deployment.seq, area: device.area, ...message };
        const outcome = await deployment.engine.submit(subscriber, input);
        await settle();
        return outcome;
      },
      view: (network = device.network) => deployments[network].store.views.get(subscriber),
      events: (network = device.network) =>
        deployments[network].store.rows.flatMap(({ row }) => (row.subscriber === subscriber ? row.event : [])),
    });
    return device;
  }

  return {
    deployments,
    clock,
    order,
    terminal,
    wait: (seconds) => clock.runUntil(clock.now() + seconds * 1000, settle),
    /** The ISI messages delivered since the last look. */
    isi: () => isi.splice(0),
    tamper: (change) => (tamper = change),
    part: (...links) => links.forEach(([from, to]) => parted.add(`${from}>${to}`)),
    heal() {
      parted.clear();
      return settle();
    },
    /** The networks in which a call only passes through. */
    transits: () =>
      Object.entries(deployments).flatMap(([network, { store }]) =>
        [...store.views.values()].flatMap((view) => view.transits.map(() => network)),
      ),
    /** No half-call, path, identifier or timer is left anywhere, and deciding the logs again gives the same logs. */
    expectAllFreed() {
      for (const { store, settings } of Object.values(deployments)) {
        for (const view of store.views.values()) expect(view).toMatchObject({ calls: [], transits: [], timers: [] });
        expect([...store.identifiers.values()].filter(({ taken }) => taken)).toEqual([]);
        expectSameDecisions(store, settings);
      }
    },
  };
}

function expectSameDecisions(store, settings) {
  const { rules } = networkKinds[settings.kind];
  const rows = store.rows.map(({ body }) => JSON.parse(body)).filter((row) => !networkEvent(row));
  const aggregates = new Map();
  const again = [];
  for (const row of rows) {
    const before = aggregates.get(row.subscriber) ?? restore(rules);
    if (row.input) again.push(...decideAgain(rules, settings, before.state, row));
    aggregates.set(row.subscriber, replayRow(rules, before, row));
    expect(describeRow(rules, row).text).not.toMatch(/undefined|object Object/);
  }
  const essence = ({ event, air }) => [event, air?.hex];
  expect(again.map(essence)).toEqual(rows.map(essence));
}
