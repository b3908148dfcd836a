import { buildLadder, renderMermaid, renderText } from './index.ts';

const [HOME, PEER, ALICE, BOB] = ['204-1337', '262-1001', '204-1337-1001', '204-1337-1002'];
const options = { kinds: { [HOME]: 'tetra', [PEER]: 'tetra' }, names: { [ALICE]: 'alice', [BOB]: 'bob' } };
const entry = (position, subscriber, type, rest, network = HOME) => ({
  network,
  row: { position, at: 1000, version: 1, subscriber, event: { type, call: 'c' }, ...rest },
});

const invoke = { hex: '4548d14c07061c', bits: 56 };
const status = { pdu: 'INFO DEMAND', call: 'c', holding: true };
const air = { kind: 'air', station: 's', seq: 1, area: 1, ...invoke };
const mail = (network, rest) => ({ kind: 'mail', from: { network, subscriber: ALICE }, message: status, ...rest });

const held = entry(5, ALICE, 'CallHeld', { input: air });
const told = entry(6, BOB, 'HeldByOtherParty', { input: mail(HOME, { cause: 5 }), air: { station: 's', hex: '00' } });
const sent = entry(5, ALICE, 'CallHeld', { input: air, mail: [{ to: { network: PEER }, message: status, seq: 3 }] });
const arrived = entry(9, BOB, 'HeldByOtherParty', { input: mail(HOME, { link: { seq: 3, position: 5 } }) }, PEER);
const shape = ({ rungs }) => rungs.map((r) => [r.direction ?? r.about, r.position, r.events.map((e) => e.type)]);

describe('the model', () => {
  it('hangs all that an uplink caused on its arrow', () => {
    const ladder = buildLadder([held, told], options);
    expect(ladder.lanes.map(({ label }) => label)).toEqual(['alice', HOME, 'bob']);
    expect(shape(ladder)).toEqual([
      ['up', 5, ['CallHeld', 'HeldByOtherParty']],
      ['down', 6, []],
    ]);
    expect(ladder.rungs[0]).toMatchObject({ from: ALICE, to: HOME, network: HOME, protocol: 'tetra', ...invoke });
    expect(ladder.rungs[0].events[0]).toMatchObject({ text: 'Put the call on hold', clause: '5.4.2.1.1.1' });
  });

  it("makes a note of a cause that is not among one subscriber's rows", () => {
    expect(buildLadder([told], options).rungs[0]).toMatchObject({ text: 'INFO DEMAND (on hold) from alice' });
  });

  it.each([
    ['both logs', [sent, arrived], ['isi', 9, ['HeldByOtherParty']]],
    ["the sender's log", [sent], ['isi', 5, []]],
    ["the receiver's log", [arrived], ['isi', 9, ['HeldByOtherParty']]],
  ])('draws a message between networks once, given %s', (_, entries, arrow) => {
    expect(shape(buildLadder(entries, options)).filter(([direction]) => direction === 'isi')).toEqual([arrow]);
  });

  it('draws a parked message whatever its shape', () => {
    const parked = entry(2, 'network', 'MessageParked', { input: mail(PEER, { message: { ss: 1, half: null } }) });
    expect(buildLadder([parked], options).rungs[0].summary).toBe('An unreadable message + an unreadable SS PDU');
  });
});

describe('the renderers', () => {
  const lanes = ['a', 'n', 'm'].map((id) => ({ id, label: id }));
  const event = { network: 'n', subscriber: 'a', text: 'Held', clause: '5.4' };
  const ladder = {
    lanes,
    rungs: [
      { type: 'arrow', at: 0, direction: 'up', from: 'a', to: 'n', summary: 'U-INFO #7', events: [event] },
      { type: 'arrow', at: 0, direction: 'down', from: 'n', to: 'a', summary: 'D-RELEASE', lost: true, events: [] },
      { type: 'arrow', at: 1500, direction: 'isi', from: 'n', to: 'm', summary: 'SETUP', events: [] },
      { type: 'note', at: 1500, about: 'timer', lane: 'm', text: 'Timer', events: [] },
    ],
  };
  const noted = (text) => ({ lanes, rungs: [{ ...ladder.rungs[3], text }] });

  it('draw text', () => {
    expect(renderText(ladder).split('\n')).toEqual([
      '          a         n         m',
      '0.000 s   ├────────►│         │  U-INFO #7',
      '          │         │         │    · a: Held [5.4]',
      '          │  ×──────┤         │  D-RELEASE (lost)',
      '1.500 s   │         ╞════════►│  SETUP',
      '          │         │         ●  Timer',
      '',
    ]);
  });

  it('draw Mermaid', () => {
    expect(renderMermaid(ladder).split('\n').slice(3)).toEqual([
      '  participant L3 as m',
      '  L1->>L2: [0.000 s] U-INFO #35;7',
      '  Note over L2: a: Held [5.4]',
      '  L2-xL1: D-RELEASE',
      '  L2-)L3: [1.500 s] SETUP',
      '  Note over L3: Timer',
      '',
    ]);
  });

  it('keep within 100 columns', () => {
    const lines = renderText(noted(`${'word '.repeat(60)}${'x'.repeat(200)}`)).split('\n');
    expect(Math.max(...lines.map((line) => line.length))).toBe(100);
  });

  it('make stored text harmless', () => {
    expect(renderText(noted('a\u001b[2J\nb\u202e'))).toContain('a\\u{1b}[2J\\u{a}b\\u{202e}\n');
    expect(renderMermaid(noted('<b>;%%\n'))).toContain('#60;b#62;#59;#37;#37;#92;u#123;a#125;\n');
  });
});
