import { G, H, IS_WAITING, K, ON_HOLD, phoneIn, register, startCores } from '../cores.fixture.ts';

const ACTIVATED = '8b 2a 1c 12 a2 10 02 01 01 30 0b 02 01 0c a3 06 04 01 41 84 01 05';
const NOT_REGISTERED = '83 2a 08 02 e2 bf';

let net, a, b, c;

/** A and B are at home in G, and C in H. */
beforeEach(async () => ({ net, a, b, c } = await startCores({ [G]: {}, [H]: {}, [K]: {} }, [G, G, H])));

const visit = (network) => b.attach({ network }).then(net.isi);

describe('HLR to VLR (03.83 1.5, 1.6, 2.4, 2.5)', () => {
  test('a visitor brings the states along, and later changes follow', async () => {
    expect(await visit(H)).toEqual([`${H} > ${G} UPDATE LOCATION`, `${G} > ${H} INSERT SUBSCRIBER DATA`]);
    expect(b.view(H)).toMatchObject({ area: 1, subscription: b.view(G).subscription });
    expect(b.view(G)).toMatchObject({ area: undefined, visiting: H });
    await b.call(c);
    await b.provision({ hold: false });
    expect(await b.send('03 18')).toEqual(['83 1a 02 e2 b2']);
  });

  test('calls reach a visitor by way of home, and wait and are held there', async () => {
    await visit(H);
    await a.call(b);
    await c.dial(b);
    await b.ring();
    expect(c.heard()).toEqual([`83 01 1c ${IS_WAITING}`]);
    expect(await b.send('83 18', '93 07')).toEqual(['03 19', '13 0f']);
    expect(a.heard()).toEqual([`83 ${ON_HOLD}`]);
  });

  test('the VLR forwards on busy', async () => {
    await b.provision({ forwarding: { busy: c.msisdn } });
    await visit(K);
    await a.dial(b);
    await b.send('83 2a 08 02 e0 91');
    await c.send('83 07');
    expect(a.heard()).toEqual(['83 07']);
  });

  test('activation goes to the HLR, and interrogation is answered by the VLR', async () => {
    await visit(H);
    expect(await b.send(register('0c'))).toEqual([ACTIVATED]);
    expect(net.isi()).toEqual([
      `${H} > ${G} ACTIVATE SS`,
      `${G} > ${H} INSERT SUBSCRIBER DATA`,
      `${G} > ${H} SS ACKNOWLEDGE`,
    ]);
    expect(b.view(G).subscription.callWaiting.active).toHaveLength(4);
    await b.send(register('0d', '41 82 01 00'));
    net.isi();
    expect(await b.send(register('0e'))).toEqual(['8b 2a 1c 12 a2 10 02 01 01 30 0b 02 01 0e a2 06 83 01 10 83 01 60']);
    expect(net.isi()).toEqual([]);
  });

  test('the HLR refuses what is not provisioned', async () => {
    await b.provision({ callWaiting: { provisioned: false } });
    await visit(H);
    expect(await b.send(register('0c'))).toEqual(['8b 2a 1c 0b a3 09 02 01 01 02 01 11 04 01 00']);
  });

  test('a silent HLR: system failure, and its late answer still brings the VLR into line', async () => {
    await visit(H);
    net.part([G, H]);
    expect(await b.send(register('0c'), register('0c'))).toEqual([]);
    await net.wait(15);
    await net.heal();
    expect(b.heard()).toEqual(['8b 2a 1c 08 a3 06 02 01 01 02 01 22']);
    expect(b.view(H).subscription).toEqual(b.view(G).subscription);
  });

  test('the handset gives a request up, and gets no answer', async () => {
    await visit(H);
    net.part([G, H]);
    await b.send(register('0c'), '0b 2a');
    await net.heal();
    expect(b.heard()).toEqual([]);
  });
});

describe('registration', () => {
  test('what a visitor sends before the HLR has answered is kept, within a bound', async () => {
    net.part([G, H]);
    await visit(H);
    expect([await b.dial(c), await b.send(...Array(7).fill('03 34'))]).toEqual([[], []]);
    expect(await b.raw({ hex: '0334' })).toMatchObject({ status: 'refused', code: 'overLimit' });
    await net.heal();
    expect(b.heard()).toEqual(['83 02', ...Array(7).fill('83 3d 02 e2 9e c3')]);
    expect(c.calls()).toEqual(['setup']);
  });

  test('calls and requests that were kept together are told apart', async () => {
    net.part([G, H]);
    await visit(H);
    await b.dial(a);
    await b.send('03 25 02 e0 90', register('0c'), register('0c').replace('0b', '1b'));
    await b.dial(c, '13');
    await net.heal();
    expect(b.heard()).toEqual(['83 02', '83 2d', '93 02', ACTIVATED, ACTIVATED.replace('8b', '9b')]);
    await c.send('83 07');
    expect(b.calls()).toEqual(['clearing', 'connected']);
  });

  test('it is refused if the HLR stays silent, but a late answer still registers', async () => {
    net.part([G, H]);
    await visit(H);
    await b.dial(c);
    await net.wait(15);
    expect(b.heard()).toEqual([NOT_REGISTERED]);
    await net.heal();
    expect(await b.dial(c)).toEqual(['83 02']);
  });

  test('a visitor whom the HLR does not know', async () => {
    const stranger = phoneIn(net, G, 6);
    net.part([G, H]);
    await stranger.attach({ network: H });
    await stranger.dial(c);
    await net.heal();
    expect(stranger.heard()).toEqual([NOT_REGISTERED]);
    expect(stranger.events().map(({ type }) => type)).toContain('RegistrationRefused');
  });

  test('moving on, and coming home, empties the VLR left behind and ends its calls', async () => {
    await b.call(a);
    await visit(H);
    expect(await a.send('83 2d')).toEqual(['03 25 02 e2 9b', '03 2a']);
    await b.call(c);
    await visit(K);
    expect(c.heard()).toEqual(['03 25 02 e2 9b']);
    expect([b.view(H).subscription, b.view(G).visiting]).toEqual([undefined, K]);
    await visit(G);
    expect([b.view(K).subscription, b.view(G).visiting, b.view(G).area]).toEqual([undefined, undefined, 1]);
  });

  test('a cancellation that is overtaken by the return of the handset has no effect', async () => {
    await visit(H);
    net.part([G, H]);
    await visit(G);
    await visit(H);
    await net.heal();
    expect([b.view(H).area, b.view(G).visiting]).toEqual([1, H]);
  });

  test('a registration that is overtaken by a later one is refused', async () => {
    net.part([H, G]);
    await visit(H);
    await net.wait(1);
    await visit(K);
    await net.heal();
    expect([b.view(H).area, b.view(K).area, b.view(G).visiting]).toEqual([undefined, 1, K]);
  });

  test('withdrawal at home clears the calls of a visitor', async () => {
    await visit(H);
    await b.call(c);
    await b.withdraw();
    expect([b.heard(), c.heard()]).toEqual([['83 25 02 e2 9f'], ['03 25 02 e2 9f']]);
    expect(b.view(H).subscription).toBeUndefined();
  });

  test('only the HLR speaks for a subscriber, and only the VLR for their handset', async () => {
    await visit(H);
    const from = { network: K, subscriber: b.subscriber };
    const tell = (network, message) =>
      net.deployments[network].engine.submit(b.subscriber, { kind: 'mail', from, message });
    const before = [b.view(G), b.view(H)];
    const { ticket } = b.events(H).find(({ type }) => type === 'HlrAsked');
    for (const network of [G, H]) {
      await tell(network, { pdu: 'INSERT SUBSCRIBER DATA', subscription: { msisdn: '1' } });
      await tell(network, { pdu: 'CANCEL LOCATION', ticket, reason: 'withdrawn' });
      await tell(network, { pdu: 'DEACTIVATE SS', ticket, groups: ['speech'] });
    }
    expect([b.view(G), b.view(H)]).toEqual(before);
  });
});
