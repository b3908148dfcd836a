import { area, startFourSwmis, W, Y, Z } from '../swmis.fixture.ts';

const ACCEPT = 'D-LOCATION UPDATE ACCEPT migrating';

let net, a, b, c, heldWithA;
const start = async (changes) => ({ net, a, b, c, heldWithA } = await startFourSwmis(changes));
beforeEach(() => start({}));

describe('failures, 5.4.2.2.3.2 and 5.4.3.2', () => {
  const CLEARED = ['D-RELEASE #101 restoration failed'];

  test('the old SwMI lacks the procedure', async () => {
    await start({ [Y]: { hold: { migration: false } } });
    await heldWithA();
    expect(await b.migrate(Z)).toEqual([ACCEPT]);
    expect(a.heard()).toEqual(CLEARED);
    expect((await b.retrieve(201))[0]).toMatch('already cleared');
    net.expectAllFreed();
  });

  test.each([
    [{ migration: false }, 'pdu', 'ACTION NOT SUPPORTED'],
    [{ locationChange: false }, 'pdu', 'ACTION NOT SUPPORTED'],
    [{ supported: false }, 'service', 'SS NOT SUPPORTED'],
  ])('the new SwMI has %j: ReturnError, and the active call migrates all the same', async (hold, of, reject) => {
    await start({ [Z]: { hold } });
    await heldWithA();
    await b.call(c);
    const errors = [];
    net.tamper((message) => (message.returnError && errors.push(message.returnError), message));
    expect(await b.migrate(Z)).toEqual([ACCEPT]);
    expect(errors).toEqual([{ error: 'requestNotSupported', of }]);
    expect(a.heard()).toEqual(CLEARED);
    expect((await b.retrieve(201))[0]).toMatch(reject);
    expect(await b.restore(202)).toEqual(['D-CALL RESTORE #202 to #301']);
    await b.hangUp(301);
    net.expectAllFreed();
  });

  test('PREPARED comes without the acknowledgement', async () => {
    await heldWithA();
    net.tamper((message) => (message.pdu === 'CALL RESTORE PREPARED' ? { ...message, ss: undefined } : message));
    expect((await b.migrate(Z)).at(-1)).toBe('D-RELEASE #301 SwMI requested');
    expect(a.heard()).toEqual(CLEARED);
    net.expectAllFreed();
  });

  test('Tloc_change expires, and a message comes after it', async () => {
    await b.holdCallsTo(c, a);
    net.tamper((message) => (message.pdu === 'CALL RESTORE PREPARE' && net.part([Y, Z]), message));
    expect(await b.migrate(Z)).toEqual([ACCEPT]);
    await b.retrieve(203);
    await net.wait(8);
    expect(b.heard()).toEqual([
      'D-FACILITY + LOCATION CHANGE #201 to #301, #203 lost',
      'D-RELEASE #203 SS specific + RETRIEVE ACK failure: not retrievable',
    ]);
    net.tamper((message) => message);
    await net.heal();
    expect(a.heard()).toEqual(CLEARED);
    await b.hangUp(301);
    net.expectAllFreed();
  });

  test('the new SwMI has no identifier', async () => {
    await start({ [Z]: { areas: [area(1, 301, 301)] } });
    await b.holdCallsTo(c, a);
    await b.migrate(Z);
    await net.wait(8);
    expect(b.heard()).toEqual(['D-FACILITY + LOCATION CHANGE #201 to #301, #203 lost']);
    expect(a.heard()).toEqual(CLEARED);
  });

  test('the other party hangs up midway', async () => {
    await heldWithA();
    net.part([Y, Z]);
    await b.migrate(Z);
    await a.hangUp(101);
    await net.heal();
    expect(b.heard().at(-1)).toBe('D-RELEASE #301 user requested');
    net.expectAllFreed();
  });

  test('the new SwMI never answers', async () => {
    await heldWithA();
    net.part([Y, Z]);
    await b.migrate(Z);
    await net.wait(15);
    expect(a.heard()).toEqual(CLEARED);
    await net.heal();
    expect(b.heard().at(-1)).toBe('D-RELEASE #301 SwMI requested');
    net.expectAllFreed();
  });

  test('the old SwMI never answers', async () => {
    await b.migrate(W, 1);
    await b.call(a);
    net.part([Y, W]);
    await b.migrate(Z);
    await b.restore(401);
    await net.wait(15);
    expect(b.heard()).toEqual(['D-RELEASE #401 invalid call identifier']);
    await net.heal();
    expect(a.heard()).toEqual(CLEARED);
    net.expectAllFreed();
  });
});
