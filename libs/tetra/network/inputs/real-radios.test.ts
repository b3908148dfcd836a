import { pcap } from '#log/capture';
import { describeWith, describeWithVectors, vectors } from '../../../../test/support/prerequisites.ts';
import { dissect } from '../../../../test/support/tshark.ts';
import { accept, ack, attached, COMMAND, gssi, STAY_ALIVE } from '../groups/bits.fixture.ts';
import { area, bits, exchange, startSwmis, X } from '../swmis.fixture.ts';

const uplinks = vectors('tetra-real-uplinks.json')?.uplinks ?? [];
const real = (wanted) => uplinks.filter(({ name }) => name === wanted).map(({ hex, bits }) => ({ hex, bits }))[0];

const withGroup = (type, group, energy) => [[accept(type, { energy, groups: [attached(gssi(group))] })], [group]];
const acknowledged = (groups, usage) => [[ack(0, ...groups.map((group) => attached(gssi(group), usage)))], groups];

/** What a registered radio is answered, and the groups that it then has. */
const ANSWERS = {
  sepuraAttach: [[accept('011')]],
  mxpAttach: withGroup('011', 9001, STAY_ALIVE),
  mtpAttach: withGroup('011', 9001, STAY_ALIVE),
  mtpAttach2: withGroup('011', 1, STAY_ALIVE),
  motoRoam: withGroup('000', 9001),
  motoRoamEsm: withGroup('000', 9001, STAY_ALIVE),
  sepuraDetach: [[]],
  mtpDetach: [[]],
  mthStatus: [['001 1100 000010 000 00000 000000 0']],
  sepuraGroup: acknowledged([9001]),
  mxpGroups: acknowledged([1, 2, 3, 4], '010'),
  th9: acknowledged([16_777_215]),
  issue11: acknowledged([18_002]),
  mtpGroup: acknowledged([18_002]),
  sds: [['010 11111 01111 0 00000000 0']],
  mtpGroupSetup: [['010 00110 00000000000000 01000 0']],
};
const IN_CALLS = ['mtpSetup', 'mtpConnect', 'mtpDemand', 'mtpDemand2', 'mtpDisconnect'];

async function start(firstIdentifier = 1) {
  const net = await startSwmis({ [X]: { areas: [area(1, firstIdentifier)] } });
  return net.radios(X, X);
}

describeWithVectors('what Motorola, Sepura and Airbus radios sent', () => {
  test('is all here', () => {
    expect(uplinks.map(({ name }) => name).sort()).toEqual([...Object.keys(ANSWERS), ...IN_CALLS, 'th9Fcs'].sort());
  });

  test.each(Object.entries(ANSWERS))(
    '%s gets its answer, and again if it comes again',
    async (name, [answers, groups]) => {
      const [a] = await start();
      await exchange(a, real(name), ...answers);
      await exchange(a, real(name), ...answers);
      expect(a.view().groups?.map((group) => group.gssi)).toEqual(groups);
      expect(a.view().area).toBe(name.endsWith('Detach') ? undefined : 1);
    },
  );

  test('whatever is no registration or detach gets the command from a radio that has detached', async () => {
    const [a] = await start();
    await exchange(a, real('mtpDetach'));
    for (const { name } of uplinks.filter(({ name }) => !/Attach|Roam|Detach/.test(name))) {
      await a.raw(real(name));
      expect([name, a.inbox.splice(0).at(-1)]).toMatchObject([name, bits(COMMAND)]);
    }
  });

  test("a station that leaves the LLC's checksum on is told so", async () => {
    const [a] = await start();
    expect(await a.raw(real('th9Fcs'))).toMatchObject({ status: 'refused', reason: expect.stringContaining('FCS') });
  });

  test('a call is set up, answered, spoken in and cleared, and a pre-emptive demand only waits', async () => {
    const [a, b] = await start(41);
    const after = async (radio, name) => (await radio.raw(real(name)), [a.heard(), b.heard()]);
    expect(await after(a, 'mtpSetup')).toEqual([['D-CALL PROCEEDING #41'], ['D-SETUP #42 from 1001']]);
    expect(await after(b, 'mtpConnect')).toEqual([['D-CONNECT #41'], ['D-CONNECT ACKNOWLEDGE #42']]);
    expect(await after(a, 'mtpDemand')).toEqual([['D-TX GRANTED #41 (queued)'], []]);
    await b.cease(42);
    expect(a.heard()).toEqual(['D-TX GRANTED #41']);
    expect(await after(a, 'mtpDemand2')).toEqual([['D-RELEASE #8 invalid call identifier'], []]);
    expect(await after(b, 'mtpDisconnect')).toEqual([
      ['D-RELEASE #41 user requested'],
      ['D-RELEASE #42 user requested'],
    ]);
  });

  describeWith('tshark')('and Wireshark', () => {
    test('reads our answers as the PDUs that they are meant to be', async () => {
      const [a] = await start();
      for (const name of ['mxpAttach', 'sepuraGroup', 'mthStatus', 'mtpDetach', 'th9']) await a.raw(real(name));
      const records = a.inbox.map((air) => ({
        at: 0,
        kind: 'tetra',
        direction: 'down',
        subscriber: a.subscriber,
        ...air,
      }));
      // It stops before the groups in D-LOCATION UPDATE ACCEPT, and before the mode in D-MM STATUS.
      const fields = ['mm', 'energy_saving_mode', 'lifetime', 'class_of_usage', 'gssi', 'status_downlink'];
      const packets = dissect(
        pcap(records),
        fields.map((name) => `tetra.${name}`),
      );
      expect(packets.map(Object.values)).toEqual([
        ['5', '1,0', '', '', '', ''],
        ['11', '', '1', '4', '002329', ''],
        ['12', '', '', '', '', '2'],
        ['6', '', '', '', '', ''],
      ]);
    });
  });
});
