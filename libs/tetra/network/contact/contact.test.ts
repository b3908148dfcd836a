import { G, withPhones } from '../../../gsm/network/cores.fixture.ts';
import { area, startSwmis, X, Y } from '../swmis.fixture.ts';

let net;
afterEach(async () => {
  await net.heal();
  await net.wait(13 * 3600);
  net.expectAllFreed();
});

const lose = (radio, lost = 'contact', frame = {}) => radio.raw({ kind: 'loss', lost, ...frame });
const reasons = (radio) => radio.events().flatMap(({ type, reason }) => (type === 'CallCleared' ? reason : []));
const notices = ({ network, subscriber }, kind) =>
  net.swmis[network].store.rows
    .flatMap(({ row }) => (row.subscriber === subscriber && row.notices) || [])
    .filter((notice) => kind in notice);
const hears = (radio) => notices(radio, 'speech').map(({ speech }) => speech?.with ?? 'nobody');

test('lost contact ends held and active calls, and their identifiers and channels serve the next call', async () => {
  net = await startSwmis({ [X]: { areas: [area(1, 1, 4, 3)] } });
  const [a, b, c] = await net.radios(X, X, X);
  await a.holdCallsTo(b);
  await a.call(c);
  await lose(a);
  // Cause 14 is "SwMI requested disconnection".
  expect([a, b, c].map((radio) => radio.last())).toMatchObject([3, 2, 4].map((callId) => ({ callId, cause: 14 })));
  expect([a, b, c].flatMap(reasons)).toEqual(Array(4).fill('contactLost'));
  expect(a.view()).toMatchObject({ area: 1, calls: [], timers: [] });
  await b.call(a);
});

test('lost contact in the middle of a move leaves no timer', async () => {
  net = await startSwmis({ [X]: { areas: [area(1, 1), area(2, 1, 1)] } });
  const [a, b, c] = await net.radios(X, X, X);
  await a.holdCallsTo(b, c);
  await a.roam(2);
  expect(a.view().awaitsIdentifier).toBe(true);
  await lose(a, 'contact', { area: 1 });
  expect(a.held()).toHaveLength(2);
  await lose(a);
  expect([a, b, c].map((radio) => radio.view())).toMatchObject(Array(3).fill({ calls: [], timers: [] }));
});

test('failed paging ends the offered call as not reachable, and leaves the held one', async () => {
  net = await startSwmis();
  const [a, b, c] = await net.radios(X, X, X);
  await a.holdCallsTo(b);
  await c.dial(a);
  await lose(a, 'paging');
  expect([c.last(), reasons(c), a.held()]).toMatchObject([{ pdu: 'D-RELEASE', cause: 3 }, ['pagingFailed'], [1]]);
});

test('in a simplex call, each station is told who talks', async () => {
  net = await startSwmis();
  const [a, b] = await net.radios(X, X);
  const [ours, theirs] = await a.call(b, { duplex: false, requestToTransmit: true });
  await b.talk(theirs);
  await a.cease(ours);
  await b.cease(theirs);
  await a.hold(ours);
  const talkers = (radio) => notices(radio, 'speech').map(({ speech }) => speech && speech.talker);
  expect(talkers(a)).toEqual(['self', 'other', 'none', null]);
  expect(talkers(b)).toEqual(['other', 'self', 'none', null]);
});

test('after a move the old station loses the speech, and the new one has it once the call is restored', async () => {
  net = await startSwmis();
  const [a, b] = await net.radios(X, X);
  const [callId] = await a.call(b);
  const { raw } = a;
  a.raw = (message) => raw({ station: 'other', ...message });
  await a.roam(2);
  const told = () => notices(a, 'speech').map(({ station, speech }) => `${station} ${speech?.with}`);
  expect(told().slice(1)).toEqual(['site undefined']);
  await a.restore(callId);
  expect(told().slice(2)).toEqual([`other ${b.subscriber}`]);
});

test('a call that is queued for a channel has no speech, though it is no longer on hold', async () => {
  net = await startSwmis({ [X]: { areas: [area(1, 1), area(2, 1, 99, 0)] } });
  const [a, b] = await net.radios(X, X);
  const [ours, theirs] = await a.call(b);
  await b.hold(theirs);
  await a.roam(2);
  await a.restore(ours);
  await b.retrieve(theirs);
  expect(a.view().calls).toMatchObject([{ heldByOther: false, channel: false }]);
  expect(hears(a)).toEqual([b.subscriber, 'nobody']);
});

test('a radio that dialled a number takes its owner along when it migrates', async () => {
  net = await startSwmis({ [X]: {}, [Y]: {}, [G]: { kind: 'gsm' } });
  const [a] = await net.radios(X);
  const [phone] = await withPhones(net, G);
  await a.dial(a, { externalNumber: phone.msisdn });
  await phone.send(`${await phone.ring()} 07`);
  const { callId } = a.last();
  await a.migrate(Y);
  await a.restore(callId);
  expect([hears({ ...a, network: X }), hears(a)]).toEqual([[phone.subscriber, 'nobody'], [phone.subscriber]]);
});

test('each registration is answered: at home, as a visitor, for a stranger, and when the home is silent', async () => {
  net = await startSwmis({ [X]: {}, [Y]: {} });
  const [a, b] = await net.radios(X, X);
  const stranger = net.stranger(`${X}-7`);
  await stranger.update(3);
  await a.migrate(Y);
  await a.update(2);
  net.part([X, Y]);
  await b.migrate(Y);
  await net.wait(30);
  expect([stranger, a, b].map((radio) => notices(radio, 'registration').map((n) => n.registration))).toEqual([
    [{ accepted: false, reason: 'unknownIdentity', cause: 1 }],
    [{ accepted: true }, { accepted: true }],
    [{ accepted: false, reason: 'networkFailure', cause: 5 }],
  ]);
});
