import { startFourSwmis, W, X, Y, Z } from '../swmis.fixture.ts';

let net, a, b, heldWithA;
beforeEach(async () => ({ net, a, b, heldWithA } = await startFourSwmis()));

describe('returning to a SwMI on the path', () => {
  async function expectWorkingCall() {
    await net.wait(60);
    a.heard();
    const [[{ callId: own }], [{ callId: other }]] = [b.view().calls, a.view().calls];
    await b.hold(own);
    expect(await a.hangUp(other)).toEqual([
      `D-INFO #${other} + call put on hold`,
      `D-RELEASE #${other} user requested`,
    ]);
    net.expectAllFreed();
  }

  test("the other party's SwMI: END CALL RESTORE PREPARE, and PATH CLEARING on retrieval", async () => {
    await heldWithA();
    await b.migrate(X);
    expect(net.isi()).toContain(`${Y} > ${X} END CALL RESTORE PREPARE`);
    await b.retrieve(102);
    expect(net.isi()).toContain(`${X} > ${Y} PATH CLEARING`);
    expect(a.heard()).toEqual(['D-INFO #101 + call on hold retrieved']);
    expect(net.transits()).toEqual([]);
    await expectWorkingCall();
  });

  test('a SwMI passed through: PATH RESTORE PREPARE', async () => {
    await heldWithA();
    for (const network of [Z, W, Y]) await b.migrate(network);
    expect(net.isi()).toContain(`${W} > ${Y} PATH RESTORE PREPARE`);
    await b.retrieve(b.held()[0]);
    expect(net.transits()).toEqual([]);
    await expectWorkingCall();
  });

  test('migrating again clears the loop, so going back and forth does not lengthen the path', async () => {
    await heldWithA();
    for (let trip = 0; trip < 10; trip++) for (const network of [Z, Y]) await b.migrate(network);
    await b.migrate(W);
    await b.retrieve(b.held()[0]);
    expect(net.transits()).toEqual([Y]);
    await expectWorkingCall();
  });

  test.each([
    ['swap SwMIs', Y, X, 1],
    ['meet in a third', Z, Z, 0],
    ['part', Z, W, 2],
  ])('both parties migrate at once, and %s', async (_, toA, toB, transits) => {
    await heldWithA();
    await a.hold(101);
    const links = [X, Y, Z, W].flatMap((from) => [X, Y, Z, W].map((to) => [from, to]));
    net.part(...links);
    await a.migrate(toA);
    await b.migrate(toB);
    await net.heal();
    net.part(...links);
    const [atOnceA, atOnceB] = [await a.retrieve(a.held()[0]), await b.retrieve(b.held()[0])];
    await net.heal();
    const notices = (heard) => heard.filter((label) => label.includes('retrieved'));
    expect([notices([...atOnceA, ...a.heard()]), notices([...atOnceB, ...b.heard()])]).toEqual(
      Array(2).fill([expect.stringMatching('call on hold retrieved')]),
    );
    expect(net.transits()).toHaveLength(transits);
    await expectWorkingCall();
  });

  test.each(['hold', 'hangUp'])('a %s that is on the loop when it is cleared still takes effect', async (request) => {
    await heldWithA();
    await b.migrate(X);
    net.part([X, Y]);
    await b.retrieve(102);
    await b[request](102);
    await net.heal();
    expect(a.heard().at(-1)).toMatch(request === 'hold' ? 'call put on hold' : 'D-RELEASE #101');
    expect(net.transits()).toEqual([]);
  });
});
