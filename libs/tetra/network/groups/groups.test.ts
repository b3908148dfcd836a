import { field } from '../../../../test/support/tetra-bits.ts';
import { bits, exchange, startSwmis, X, Y } from '../swmis.fixture.ts';
import { accept, ack, AMEND, attach, attached, COMMAND, demand, detach, gssi, gtsi, list } from './bits.fixture.ts';
import { mni, refused, REPLACE, REPORT_REQUEST, request, STAY_ALIVE } from './bits.fixture.ts';

const [ONE, TWO, THREE] = [501, 502, 503].map(gssi);
const COMPLETE = '1 0100 00000000001 0';
const range = (first, count) => Array.from({ length: count }, (_, place) => gssi(first + place));
const each = (entry, addresses) => addresses.map((address) => entry(address));

let net, a;
const groups = (network) => a.view(network).groups?.map((group) => group.gssi);
const lastEvents = (count) =>
  a
    .events()
    .slice(-count)
    .map(({ type }) => type);

beforeEach(async () => {
  net = await startSwmis({ [X]: {}, [Y]: {} });
  [a] = await net.radios(X);
  await exchange(a, request(AMEND, attach(ONE), attach(TWO)), ack(0, attached(ONE), attached(TWO)));
});
afterEach(() => net.expectAllFreed());

describe('an attachment', () => {
  test('amends the groups, and can change a class of usage', async () => {
    const change = request(AMEND, attach(THREE), detach(ONE), attach(TWO, '111'));
    await exchange(a, change, ack(0, attached(THREE), attached(TWO, '111')));
    expect(a.view().groups).toEqual([
      { network: X, gssi: 503, classOfUsage: 5 },
      { network: X, gssi: 502, classOfUsage: 8 },
    ]);
    expect(lastEvents(2)).toEqual(['GroupsDetached', 'GroupsAttached']);
  });

  test('replaces them, with others or with none', async () => {
    await exchange(a, request(REPLACE, attach(TWO), attach(THREE)), ack(0, attached(TWO), attached(THREE)));
    expect(groups()).toEqual([502, 503]);
    await exchange(a, request(REPLACE), ack(0));
    expect(groups()).toBeUndefined();
  });

  test.each([AMEND, REPLACE])('in mode %s is answered again, and changes nothing, if it comes again', async (mode) => {
    const change = request(mode, detach(ONE), attach(THREE));
    await exchange(a, change, ack(0, attached(THREE)));
    await exchange(a, change, ack(0, attached(THREE)));
    expect(lastEvents(2)).toEqual(['GroupsAttached', 'AnswerRepeated']);
  });

  test('of a group by its GTSI is of the same group', async () => {
    await exchange(a, request(AMEND, attach(gtsi(501, X)), detach(gtsi(502, X))), ack(0, attached(gtsi(501, X))));
    expect(groups()).toEqual([501]);
  });

  test('whose list cannot be read is refused whole', async () => {
    await exchange(a, request(REPLACE, attach(THREE), attach(`11 ${field(1, 24)}`)), ack(1));
    expect(groups()).toEqual([501, 502]);
  });

  test('past 64 groups is refused for those beyond, and a change of group still works', async () => {
    await exchange(a, request(AMEND, ...each(attach, range(1, 61))), ack(0));
    const [last, beyond] = range(62, 2);
    await exchange(a, request(AMEND, attach(last), attach(beyond)), ack(1, attached(last), refused(beyond)));
    expect(a.events().at(-1)).toEqual({ type: 'GroupAttachmentRefused', count: 1, reason: 'maximumReached' });
    await exchange(
      a,
      request(AMEND, attach(beyond), detach(ONE), attach(TWO)),
      ack(0, attached(beyond), attached(TWO)),
    );
    const most = range(100, 63);
    await exchange(
      a,
      demand('010', AMEND, ...each(attach, most)),
      accept('010', { energy: STAY_ALIVE, rejected: 1, groups: each(refused, most) }),
    );
    expect(groups()).toHaveLength(64);
  });
});

describe('a report', () => {
  const report = (mode, ...elements) => `001 1010 0 0 ${mode} 1 ${elements.join(' ')} 0`;

  test('replaces what the radio has, and says that it is complete', async () => {
    await exchange(a, REPORT_REQUEST, report(REPLACE, COMPLETE, list('0111', [attached(ONE), attached(TWO)])));
    await exchange(a, request(REPLACE), ack(0));
    await exchange(a, REPORT_REQUEST, report(REPLACE, COMPLETE));
  });

  test('goes on in amendments if it is long', async () => {
    await exchange(a, request(REPLACE, ...each(attach, range(1, 51))), ack(0));
    const part = (first, count) => list('0111', each(attached, range(first, count)));
    const parts = [report(REPLACE, part(1, 25)), report(AMEND, part(26, 25)), report(AMEND, COMPLETE, part(51, 1))];
    await exchange(a, REPORT_REQUEST, ...parts);
  });
});

describe('groups', () => {
  test('stay through roaming, which can amend them', async () => {
    await a.roam(2, 0);
    a.area = 1;
    await exchange(
      a,
      demand('000', AMEND, attach(THREE)),
      accept('000', { energy: STAY_ALIVE, groups: [attached(THREE)] }),
    );
    expect(groups()).toEqual([501, 502, 503]);
  });

  test('end with an ITSI attach, but for those that it names', async () => {
    await exchange(
      a,
      demand('011', AMEND, attach(TWO)),
      accept('011', { energy: STAY_ALIVE, groups: [attached(TWO)] }),
    );
    expect(groups()).toEqual([502]);
    await a.update(3);
    expect(groups()).toBeUndefined();
  });

  test('end with a detach, and none is attached until the radio has registered', async () => {
    await exchange(a, '001 0001 0');
    await exchange(a, request(AMEND, attach(ONE)), COMMAND);
    expect(groups()).toBeUndefined();
  });

  test('end with the subscription, and a stranger has none', async () => {
    await net.order(a.subscriber, { action: 'withdraw' });
    await exchange(a, request(AMEND, attach(ONE)), ack(1));
    expect(groups()).toBeUndefined();
  });

  test('end with a migration, either way', async () => {
    await a.migrate(Y);
    expect([groups(X), groups(Y)]).toEqual([undefined, undefined]);
    await exchange(a, request(AMEND, attach(ONE)), ack(0, attached(ONE)));
    expect(a.view().groups).toMatchObject([{ network: Y, gssi: 501 }]);
    await a.migrate(X);
    expect([groups(X), groups(Y)]).toEqual([undefined, undefined]);
  });
});

describe('a visitor', () => {
  const HOME_GROUP = gtsi(501, X);
  const alias = () => field(a.view().groups[0].vgssi, 24);
  const withAlias = () => attached(`11 ${field(501, 24)} ${mni(X)} ${alias()}`);

  test.each([
    ['second', '001 0010 001 0 0 0', demand('110', REPLACE, attach(HOME_GROUP), attach(ONE))],
    ['first', demand('001', REPLACE, attach(HOME_GROUP), attach(ONE)), '001 0010 110 0 0 0'],
  ])('is answered what the %s round asked, with a (V)GSSI for a group from home', async (_, first, second) => {
    a.network = Y;
    await a.raw(bits(first));
    expect(a.heard()).toEqual(['D-LOCATION UPDATE PROCEEDING']);
    await a.raw(bits(second));
    const expected = accept('101', { home: X, energy: STAY_ALIVE, groups: [withAlias(), attached(ONE)] });
    expect(a.inbox).toMatchObject([bits(expected)]);
    expect(a.view().groups.map(({ network }) => network)).toEqual([X, Y]);
  });

  test('names a group by its (V)GSSI from then on', async () => {
    await a.migrate(Y);
    await a.raw(bits(request(AMEND, attach(HOME_GROUP))));
    expect(a.inbox.splice(0)).toMatchObject([bits(ack(0, withAlias()))]);
    await exchange(a, REPORT_REQUEST, `001 1010 0 0 1 1 ${COMPLETE} ${list('0111', [withAlias()])} 0`);
    const vgssi = `10 ${alias()}`;
    await exchange(a, request(REPLACE, attach(vgssi, '000')), ack(0, attached(vgssi, '000')));
    await exchange(a, request(AMEND, detach(vgssi)), ack(0));
    await exchange(a, request(AMEND, attach(vgssi)), ack(1, refused(vgssi, '00')));
  });

  test('gets a (V)GSSI of its own for each group, however many one message names', async () => {
    await a.migrate(Y);
    const alike = Array.from({ length: 37 }, (_, place) => gtsi(7 + (place % 16) * 2 ** 20, `204-${1 + (place >> 4)}`));
    await exchange(a, request(AMEND, ...each(attach, alike)), ack(0));
    expect(new Set(a.view().groups.map(({ vgssi }) => vgssi)).size).toBe(37);
    await a.raw(bits(REPORT_REQUEST));
    expect(a.heard()).toEqual([25, 12].map((count) => `D-ATTACH/DETACH GROUP IDENTITY ${count} groups`));
  });
});
