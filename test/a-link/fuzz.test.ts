import fc from 'fast-check';
import { decodeBssap } from '../../libs/links/a-interface/wire/bssap.ts';
import { headerOf } from '../../libs/links/a-interface/wire/header.ts';
import { decodeResponse } from '../../libs/links/a-interface/wire/mgcp.ts';
import { Malformed } from '../../libs/links/a-interface/wire/octets.ts';
import { decodeSccp } from '../../libs/links/a-interface/wire/sccp.ts';
import { ANN, BEN, CAT, eachOnBench } from './bench.ts';
import {
  bssmap,
  completeLayer3,
  dtap,
  hex,
  identityOf,
  locationUpdate,
  pagingResponse,
  serviceRequest,
  udt,
} from './scripted-bsc.ts';

const runs = (usual, cost = 1) => ({
  seed: 48_008,
  numRuns: Math.ceil(Number(process.env.SWMI_FUZZ_RUNS ?? usual * cost) / cost),
});
const octets = (most) => fc.uint8Array({ maxLength: most }).map((array) => Buffer.from(array).toString('hex'));

/** A sample as it is, or with some octets taken out and others put in. */
const damaged = (samples) =>
  fc.tuple(fc.constantFrom(...samples.map(hex)), fc.nat(), fc.nat(3), octets(3), fc.boolean()).map((choice) => {
    const [sample, place, cut, put, intact] = choice;
    const at = 2 * (place % (sample.length / 2 + 1));
    return intact ? sample : sample.slice(0, at) + put + sample.slice(at + 2 * cut);
  });

const OPENINGS = [ANN, BEN].flatMap((imsi) => [locationUpdate(imsi), serviceRequest(imsi), pagingResponse(imsi)]);
const LAYER_3 = [...OPENINGS, `0519 ${identityOf(ANN)}`, `0501 57 ${identityOf(BEN)}`, '0305', '8308', '032d', '832a'];
const BSSMAP = ['02', '03 040100', '21', '22 040101', '17 04010c 05 05 01 0002 0001', '54 12 03 5718a6'].map(bssmap);
const BSSAP = [...BSSMAP, ...LAYER_3.map(dtap), ...OPENINGS.map((layer3) => completeLayer3(layer3))];
const SCCP = [udt(bssmap('30 040120')), '01 000001 02 02 04 02 42fe 0f 01 00 00', '10 000001 000002 02 0000 00'];
const MGCP = [Buffer.from('200 1 OK\r\nI: 1\r\n\r\nc=IN IP4 192.0.2.1\r\nm=audio 4000 RTP/AVP 3\r\n').toString('hex')];

test.each([
  ['SCCP', decodeSccp, SCCP],
  ['BSSAP', decodeBssap, BSSAP],
  ['a layer 3 header', headerOf, LAYER_3],
  ['MGCP', (text) => decodeResponse(Buffer.from(text, 'hex').toString('latin1')), MGCP],
])('any octets are read as %s, or refused as malformed', (_, decode, samples) => {
  const property = fc.property(fc.oneof(damaged(samples), octets(300)), (text) => {
    try {
      decode(text);
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
    }
  });
  fc.assert(property, runs(1000));
});

describe('whatever one BSC and the deployment say', () => {
  let bench;
  eachOnBench((fresh) => (bench = fresh));

  const step = fc.oneof(
    fc.record({ open: damaged(OPENINGS.map((layer3) => completeLayer3(layer3))) }),
    { weight: 4, arbitrary: fc.record({ on: fc.nat(), bssap: damaged(BSSAP) }) },
    fc.record({ sccp: damaged(SCCP) }),
    fc.record({ to: fc.constantFrom(ANN, BEN), down: fc.constantFrom('0305', '8302', '0325', '832d', '032a', '0521') }),
  );

  test('nothing throws, and the call at another BSC goes on', async () => {
    const cat = await bench.calling('310260999999999');
    const property = fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
      const bsc = await bench.addBsc();
      const connections = [await bench.calling(CAT, { bsc })];
      for (const { open, on, bssap, sccp, to, down } of steps) {
        if (open) connections.push(bsc.open(open));
        else if (bssap) connections[on % connections.length].send(bssap);
        else if (sccp) bsc.send(sccp);
        else if (down) await bench.down(to, down);
        if (open) await bsc.settle();
      }
      await bench.wait(1);
      bench.bscs.pop().socket.end();
      await bsc.closed;
      cat.say('0334');
      expect((await bench.uplinks()).at(-1)).toMatchObject({ subscriber: '310260999999999', hex: '0334' });
      expect(cat.heard().filter((heard) => heard !== 'IT')).toEqual([]);
      expect(bench.logged.splice(0).filter(({ level }) => level >= 50)).toEqual([]);
    });
    await fc.assert(property, runs(25, 50));
  });
});
