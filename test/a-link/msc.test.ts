import { ANN, BEN, CAT, eachOnBench } from './bench.ts';
import {
  bssmap,
  CLEAR_COMMAND,
  completeLayer3,
  dtap,
  hex,
  identityOf,
  locationUpdate,
  pagingResponse,
  serviceRequest,
} from './scripted-bsc.ts';

let bench;
eachOnBench((fresh) => (bench = fresh));

const ACCEPTED = { registration: { accepted: true } };
const lost = (subscriber, what) => ({ subscriber, lost: what });
const paging = (imsi, cells) => bssmap(`52 08 ${identityOf(imsi)} 1a ${cells}`);

describe('registration', () => {
  test('a handset with a TMSI is asked for its IMSI, accepted when the deployment says so, and cleared', async () => {
    const ann = await bench.open('0508 70 62f210fffe 57 05 f401020304', { lac: 2 });
    expect(ann.heard()).toEqual([dtap('0518 01')]);
    ann.say(`0559 ${identityOf(ANN)}`);
    expect(await bench.uplinks()).toEqual([{ subscriber: ANN, area: 2, attach: {} }]);
    expect(ann.heard()).toEqual([]);
    await bench.down(ANN, ACCEPTED);
    ann.send(bssmap('21'));
    await bench.settle();
    expect(ann.heard()).toEqual([dtap(`0502 62f2100002 17 ${identityOf(ANN)}`), CLEAR_COMMAND, 'RLSD']);
  });

  test.each([
    ['is refused', '0b', () => bench.down(ANN, { registration: { accepted: false, reason: 'unknown', cause: 11 } })],
    ['is an error', '11', () => bench.down(undefined, { error: 'area: unknown', seq: bench.lastSeq })],
    ['gets no answer', '11', () => bench.wait(18)],
  ])('one that %s is rejected', async (_, cause, outcome) => {
    bench.stores = false;
    const ann = await bench.open(locationUpdate(ANN));
    await outcome();
    expect(ann.heard()).toEqual([dtap(`0504 ${cause}`), CLEAR_COMMAND]);
  });

  test('a detach is passed on, and is no loss', async () => {
    const ann = await bench.calling(ANN);
    const detach = hex(`0501 57 ${identityOf(ANN)}`);
    ann.say(detach);
    expect(await bench.uplinks()).toEqual([{ subscriber: ANN, area: 1, hex: detach }]);
    expect(ann.heard()).toEqual([CLEAR_COMMAND]);
  });

  test('a handset with no SIM, a re-establishment and an unknown message are each answered', async () => {
    const nobody = await bench.open('0524 72 03 5718a6 08 3a35070000000001');
    nobody.say('0559 01 f0');
    const ben = await bench.open(`0528 07 03 5718a6 ${identityOf(BEN)}`);
    const cat = await bench.calling(CAT);
    cat.say('053f');
    await bench.settle();
    expect(nobody.heard()).toEqual([dtap('0518 01'), dtap('0522 05'), CLEAR_COMMAND]);
    expect(ben.heard()).toEqual([dtap('0522 26'), CLEAR_COMMAND]);
    expect(cat.heard()).toEqual([dtap('0531 61')]);
  });
});

describe('a connection', () => {
  test('passes on a request for service, and ends if that is refused', async () => {
    const ann = await bench.open(serviceRequest(ANN));
    expect(await bench.uplinks()).toEqual([{ subscriber: ANN, area: 1, hex: hex(serviceRequest(ANN)) }]);
    await bench.down(ANN, '0522 04');
    expect(ann.heard()).toEqual([dtap('0522 04'), CLEAR_COMMAND]);
  });

  test('takes its first message from a DT1, if the CR had none', async () => {
    const ann = bench.bsc.open();
    await bench.settle();
    ann.send(completeLayer3(locationUpdate(ANN)));
    expect(await bench.uplinks()).toEqual([{ subscriber: ANN, area: 1, attach: {} }]);
  });

  test('lasts until its last transaction has ended, though two have the same number', async () => {
    const ann = await bench.calling(ANN);
    await bench.down(ANN, '0305', '832a');
    expect(ann.heard()).toEqual([dtap('0305'), dtap('832a')]);
    ann.say('832a');
    expect(await bench.uplinks()).toEqual([{ subscriber: ANN, area: 1, hex: '832a' }]);
    expect([ann.heard(), bench.bsc.heard()]).toEqual([[CLEAR_COMMAND], []]);
  });

  test('ends when two RELEASEs cross, and when one gets no answer', async () => {
    const [ann, ben] = [await bench.calling(ANN), await bench.calling(BEN)];
    await bench.down(ANN, '832d');
    await bench.down(BEN, '832d', '832d');
    ann.say('032d');
    await bench.settle();
    expect(ann.heard()).toEqual([dtap('832d'), CLEAR_COMMAND]);
    await bench.wait(29);
    expect(ben.heard()).toEqual([dtap('832d'), dtap('832d')]);
    await bench.wait(1);
    expect(ben.heard()).toEqual([CLEAR_COMMAND]);
  });

  test('that is not used is cleared, and released even if the BSC does not answer', async () => {
    const idle = [bench.bsc.open(), await bench.open(serviceRequest(ANN))];
    await bench.wait(25);
    for (const connection of idle) expect(connection.heard()).toEqual([CLEAR_COMMAND, 'RLSD']);
  });

  test('drops a message that is repeated after a change of channel, and no other', async () => {
    const ben = await bench.called(BEN);
    for (const message of ['8308', '8308', '8341']) ben.say(message);
    ben.send(bssmap('02'));
    for (const message of ['8341', '8334', '8334']) ben.say(message);
    expect((await bench.uplinks()).map((frame) => frame.hex)).toEqual(['8308', '8341', '8334', '8334']);
  });

  test('follows a handover into another area, and a new classmark', async () => {
    const ann = await bench.calling(ANN);
    ann.send(bssmap('17 04 01 0c 05 05 01 0002 0001'));
    ann.send(bssmap('54 12 03 5708a6'));
    expect(await bench.uplinks()).toEqual([{ subscriber: ANN, area: 2, classmark: { ssScreening: 0 } }]);
  });
});

describe('paging', () => {
  test('is in the last area, first at the BSCs that are known to serve it', async () => {
    const other = await bench.addBsc();
    const earlier = await bench.open(locationUpdate(BEN), { bsc: other, lac: 2 });
    await bench.down(BEN, ACCEPTED);
    earlier.send(bssmap('21'));
    await bench.settle();
    await bench.down(BEN, '0305');
    expect([bench.bsc.heard(), other.heard()]).toEqual([[], [paging(BEN, '03 05 0002')]]);
    await bench.wait(5);
    expect(bench.bsc.heard()).toEqual([paging(BEN, '03 05 0002')]);
    const ben = await bench.open(pagingResponse(BEN));
    expect(ben.heard()).toEqual([dtap('0305')]);
    expect((await bench.uplinks()).at(-1)).toEqual({ subscriber: BEN, area: 1, classmark: { ssScreening: 1 } });
  });

  test('is everywhere for a handset that has not been heard, and fails after 10 s', async () => {
    await bench.down(BEN, '0305');
    expect(bench.bsc.heard()).toEqual([paging(BEN, '01 06')]);
    await bench.wait(10);
    expect(await bench.uplinks()).toEqual([lost(BEN, 'paging')]);
    expect((await bench.open(pagingResponse(BEN))).heard()).toEqual([CLEAR_COMMAND]);
  });

  test('ends when the caller gives up, and leaves nothing for the next call', async () => {
    await bench.down(BEN, '0305', '0325 02e090');
    expect(await bench.uplinks()).toEqual([lost(BEN, 'paging')]);
    await bench.down(BEN, '032a', '1305');
    expect(bench.bsc.heard()).toHaveLength(2);
    expect((await bench.open(pagingResponse(BEN))).heard()).toEqual([dtap('1305')]);
  });

  test('is repeated when the handset has left the channel that was being cleared', async () => {
    const earlier = await bench.open(locationUpdate(BEN));
    await bench.down(BEN, ACCEPTED, '0305');
    earlier.send(bssmap('21'));
    await bench.settle();
    expect(bench.bsc.heard()).toHaveLength(2);
  });

  test('keeps a call until a registration is accepted', async () => {
    const ben = await bench.open(locationUpdate(BEN));
    await bench.down(BEN, '0305', ACCEPTED);
    expect(ben.heard()).toEqual([expect.stringMatching(/^0100..0502/), dtap('0305')]);
  });
});

describe('the deployment is told of a call that has lost its channel', () => {
  test('at the start, of all', () => {
    expect(bench.first).toEqual([{ lost: 'all' }]);
  });

  test.each([
    ['by CLEAR REQUEST', (ann) => ann.send(bssmap('22 04 01 01'))],
    ['by RLSD', (ann) => bench.bsc.send(`04 ${ann.theirs} ${ann.reference} 00 00`)],
    ['by RESET', () => bench.bsc.send('09 00 03 05 07 02 42fe 02 42fe 06 0004 30 040120')],
    ['with its BSC', () => bench.bsc.socket.end() && bench.bsc.closed],
    ['to a new channel on the same connection', (ann) => ann.send(completeLayer3(locationUpdate(ANN)))],
    ['to a new connection', () => bench.open(pagingResponse(ANN))],
  ])('%s', async (_, lose) => {
    const ben = await bench.calling(BEN, { bsc: await bench.addBsc() });
    await lose(await bench.calling(ANN));
    expect((await bench.uplinks()).filter((frame) => frame.lost)).toEqual([lost(ANN, 'contact')]);
    expect(ben.heard()).toEqual([]);
  });

  test('when it speaks of a call that the handset cannot have', async () => {
    await bench.down(ANN, '8334');
    expect([await bench.uplinks(), bench.bsc.heard()]).toEqual([[lost(ANN, 'contact')], []]);
  });
});

describe('speech', () => {
  const speech = (call, other) => ({ speech: { call, with: other } });

  /** Answers every MGCP command, and gives of each its verb, endpoint, mode and port. */
  async function commands(bsc = bench.bsc) {
    const seen = [];
    for (await bench.settle(); bsc.mgcp.length > 0; await bench.settle()) {
      seen.push(
        bsc
          .answerMgcp()
          .join('\n')
          .match(/^..CX|\w+@mgw|(?<=M: )\w+|(?<=audio )\d+/gm)
          .join(' '),
      );
    }
    return seen.sort();
  }

  async function assigned(imsi, where) {
    const connection = await bench.called(imsi, where);
    connection.say('8308');
    connection.send(bssmap('02'));
    await bench.settle();
    return connection;
  }

  test('joins the parties of a call, whichever is ready first, and follows a shuttle', async () => {
    const ann = await bench.calling(ANN);
    await bench.down(ANN, '8302', speech('first', BEN));
    expect(ann.heard()).toEqual([dtap('8302'), bssmap('01 0b 03 010801 01 0001')]);
    await assigned(BEN);
    await bench.down(BEN, speech('first', ANN));
    expect(await commands()).toEqual(['CRCX 2@mgw recvonly']);
    ann.send(bssmap('02'));
    expect(await commands()).toEqual(['CRCX 1@mgw recvonly', 'MDCX 1@mgw sendrecv 4002', 'MDCX 2@mgw sendrecv 4001']);

    await assigned(CAT);
    await bench.down(BEN, { speech: null });
    expect(await commands()).toEqual(['CRCX 3@mgw recvonly', 'MDCX 1@mgw recvonly', 'MDCX 2@mgw recvonly']);
    await bench.down(BEN, speech('second', CAT));
    await bench.down(CAT, speech('second', BEN));
    expect(await commands()).toEqual(['MDCX 2@mgw sendrecv 4003', 'MDCX 3@mgw sendrecv 4002']);
  });

  test('passes between two BSCs, and a circuit is used again only when it has been cleared', async () => {
    const other = await bench.addBsc();
    const ann = await assigned(ANN);
    await assigned(BEN, { bsc: other });
    await commands();
    await bench.down(ANN, speech('call', BEN));
    await bench.down(BEN, speech('call', ANN));
    expect(await commands(other)).toEqual(['CRCX 2@mgw recvonly', 'MDCX 2@mgw sendrecv 4001']);
    await commands();
    ann.say('832a');
    expect([await commands(), await commands(other)]).toEqual([['DLCX 1@mgw'], ['MDCX 2@mgw recvonly']]);
    expect((await assigned(CAT)).heard()[0]).toMatch(/0003$/);
    ann.send(bssmap('21'));
    expect((await assigned(ANN)).heard()[0]).toMatch(/0001$/);
  });

  test.each([
    ['the BSC does not answer', () => undefined],
    ['The BSC has assigned no traffic channel', (ann) => ann.send(bssmap('03 04 01 00'))],
    ['The media gateway does not answer', (ann) => ann.send(bssmap('02'))],
  ])('holds no signalling up when: %s', async (logged, outcome) => {
    const ann = await bench.calling(ANN);
    await bench.down(ANN, '8302');
    outcome(ann);
    await bench.down(ANN, '8307', speech('call', '204-1337-1001'));
    expect(ann.heard().at(-1)).toBe(dtap('8307'));
    await bench.wait(10);
    await bench.down(ANN, '832a');
    expect(ann.heard()).toEqual([dtap('832a'), CLEAR_COMMAND]);
    const log = bench.logged.map(({ msg }) => msg).join('\n');
    expect(log).toContain('The other party has no speech path here');
    expect(log.includes(logged)).toBe(logged.startsWith('The'));
  });
});
