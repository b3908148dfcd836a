import { area, bits, startSwmis, X } from '../swmis.fixture.ts';

const ACCEPT = 'D-LOCATION UPDATE ACCEPT restoration roaming';

let net, a, b, c, d;
/** Area 2 has the identifiers of area 1, area 3 has others, and area 4 has just one. */
async function start(settings = {}) {
  net = await startSwmis({ [X]: { areas: [area(1, 1), area(2, 1), area(3, 101), area(4, 201, 201)], ...settings } });
  [a, b, c, d] = await net.radios(X, X, X, X);
}
beforeEach(() => start());

const taken = () => [...net.swmis[X].store.identifiers].flatMap(([key, { taken }]) => (taken ? key : [])).sort();

describe('held calls, 5.4.2.1.1.2', () => {
  test('keep their identifiers if they can, and then there is no LOCATION CHANGE', async () => {
    await b.holdCallsTo(a, c);
    expect(await b.roam(2)).toEqual([ACCEPT]);
    expect(taken()).toEqual(['1/2', '1/4', '2/1', '2/3']);
    await net.wait(20);
    expect(await b.retrieve(3)).toEqual(['D-INFO #3 + RETRIEVE ACK success']);
  });

  test('one whose identifier is in use gets a new one, but not that of its sibling', async () => {
    const [e] = await net.radios(X);
    for (const radio of [d, e]) await radio.roam(2, 0);
    await d.call(e);
    await b.holdCallsTo(a, c);
    expect(await b.roam(2)).toEqual([ACCEPT, 'D-FACILITY + LOCATION CHANGE #1 to #4']);
    expect(b.held()).toEqual([4, 3]);
  });

  test('seven are renumbered in one LOCATION CHANGE', async () => {
    await b.holdCallsTo(a, c, d, ...(await net.radios(X, X, X, X)));
    const heard = await b.roam(3);
    expect(heard).toHaveLength(2);
    expect(heard[1].match(/ to /g)).toHaveLength(7);
    expect(b.held()).toEqual([101, 102, 103, 104, 105, 106, 107]);
  });

  test('one that gets no identifier within Tloc_change is lost, and its other party cleared (5.4.2.2.3.1)', async () => {
    await b.holdCallsTo(a, c);
    expect(await b.roam(4)).toEqual([ACCEPT]);
    expect(await b.retrieve(3)).toEqual(['D-INFO #3 + RETRIEVE ACK failure: congestion']);
    await net.wait(7.999);
    expect(b.heard()).toEqual([]);
    await net.wait(0.001);
    const change = '001100 01001 11 001 00000000000001 00000011001001 001 00000000000011 0';
    expect(b.inbox).toMatchObject([bits(`010 10000 0001 00000111110 ${change} 0`)]);
    expect(c.heard()).toEqual(['D-RELEASE #4 restoration failed']);
    expect(b.events()).toContainEqual(expect.objectContaining({ type: 'CallCleared', reason: 'servedUserRoaming' }));
    expect(taken()).toEqual(['1/2', '4/201']);
  });

  test.each([false, true])(
    'one that waits takes an identifier that is freed in time (restart: %s)',
    async (restart) => {
      await d.roam(4, 0);
      await d.call(c);
      await b.holdCallsTo(a);
      await b.roam(4);
      if (restart) await net.swmis[X].restart();
      await d.hangUp(201);
      expect(b.heard()).toEqual(['D-FACILITY + LOCATION CHANGE #2 to #201']);
    },
  );

  test('a retrieval by the old identifier is refused, and LOCATION CHANGE is sent again', async () => {
    await b.holdCallsTo(a);
    await b.roam(3);
    await b.roam(4);
    expect(await b.retrieve(1)).toEqual([
      'D-RELEASE #1 SS specific + RETRIEVE ACK failure: identifier changed',
      'D-FACILITY + LOCATION CHANGE #1 to #201',
    ]);
    expect(await b.retrieve(201)).toEqual(['D-INFO #201 + RETRIEVE ACK success']);
  });

  test('a retrieval by the old identifier of a call since cleared says so (table 24 note 2)', async () => {
    await b.holdCallsTo(a);
    await b.roam(3);
    await a.hangUp(2);
    expect((await b.retrieve(1)).at(-1)).toBe('D-RELEASE #1 SS specific + RETRIEVE ACK failure: already cleared');
  });

  test('a second move before the first has finished is reported once, from what the radio knows', async () => {
    await b.holdCallsTo(a, c);
    await b.roam(4);
    await net.wait(5);
    expect(await b.roam(3)).toEqual([ACCEPT, 'D-FACILITY + LOCATION CHANGE #1 to #101, #3 to #102']);
    await net.wait(20);
    expect(b.heard()).toEqual([]);
    expect(taken()).toEqual(['1/2', '1/4', '3/101', '3/102']);
  });

  test('a call whose other party hangs up during the move is reported lost, and its identifier reused', async () => {
    await b.holdCallsTo(a, c);
    await b.roam(4);
    await a.hangUp(2);
    expect(b.heard()).toEqual(['D-FACILITY + LOCATION CHANGE #3 to #201, #1 lost']);
  });

  test('the served user can hang up during the move', async () => {
    await b.holdCallsTo(a, c);
    await b.roam(4);
    expect(await b.hangUp(3)).toEqual(['D-RELEASE #3 user requested', 'D-FACILITY + LOCATION CHANGE #1 to #201']);
  });

  test('without the procedure they are cleared, and a retrieval gets the generic reject', async () => {
    await start({ hold: { locationChange: false } });
    await b.holdCallsTo(a);
    expect(await b.roam(2)).toEqual([ACCEPT]);
    expect(a.heard()).toEqual(['D-RELEASE #2 restoration failed']);
    expect(await b.retrieve(1)).toEqual(['D-INFO #1 + ACTION NOT SUPPORTED SS-HOLD type 14']);
    expect(await b.hangUp(1)).toEqual(['D-RELEASE #1 invalid call identifier']);
    net.expectAllFreed();
  });
});

describe('the active call', () => {
  test('is restored beside the held ones, and again if the answer was lost', async () => {
    await b.holdCallsTo(a);
    await b.call(c);
    expect(await b.roam(3)).toEqual([ACCEPT, 'D-FACILITY + LOCATION CHANGE #1 to #101']);
    expect(await b.restore(3)).toEqual(['D-CALL RESTORE #3 to #102']);
    expect(await b.restore(3)).toEqual(['D-CALL RESTORE #3 to #102']);
    await net.wait(60);
    expect(await b.hold(102)).toEqual(['D-INFO #102 + INVOKE ACK success']);
  });

  test('of the affected user moves while it is held', async () => {
    await b.holdCallsTo(a);
    await a.roam(3);
    await a.restore(2);
    await b.retrieve(1);
    expect(a.heard()).toEqual(['D-INFO #101 + call on hold retrieved', 'D-TX GRANTED #101']);
  });

  test('is cleared if it is not restored', async () => {
    await b.call(a);
    await b.roam(2);
    await net.wait(15);
    expect(a.heard()).toEqual(['D-RELEASE #2 restoration failed']);
    expect(await b.restore(1)).toEqual(['D-RELEASE #1 timer expiry', 'D-RELEASE #1 timer expiry']);
    net.expectAllFreed();
  });

  test('is queued if the new area has no channel', async () => {
    await start({ areas: [area(1, 1), area(2, 1, 9, 0)] });
    await b.call(a);
    await b.roam(2);
    expect(await b.restore(1)).toEqual([expect.stringMatching(/^D-CALL RESTORE #1 .*\(call queued\)$/)]);
    expect(b.view().calls).toMatchObject([{ channel: false }]);
    await a.hangUp(2);
    net.expectAllFreed();
  });

  test('a hold or a retrieval that crosses the move still takes effect', async () => {
    await b.call(a);
    await b.roam(3);
    expect(await b.hold(1)).toEqual(['D-INFO #1 + INVOKE ACK success', 'D-FACILITY + LOCATION CHANGE #1 to #101']);
    await b.retrieve(101);
    await b.roam(4);
    expect(await b.retrieve(101)).toEqual(['D-INFO #101 to #201 + RETRIEVE ACK success']);
  });
});
