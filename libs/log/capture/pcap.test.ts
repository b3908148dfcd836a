import { describeWith } from '../../../test/support/prerequisites.ts';
import { dissect } from '../../../test/support/tshark.ts';
import { pcap, pcapHeader, pcapRecord, type AirRecord } from './index.ts';

const at = Date.UTC(2026, 0, 2, 3, 4, 5, 678);
const gsm = (direction, hex): AirRecord => ({ at, kind: 'gsm', direction, subscriber: '262010000012345', hex });
const tetra = (direction, hex, bits?): AirRecord => ({
  at,
  kind: 'tetra',
  direction,
  subscriber: '204-1337-1001',
  hex,
  bits,
});
const U_INFO = '4548d14c07061c';
const binary = (hex) => [...hex].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0')).join('');

test('a TETRA message becomes one MAC block behind the header that the dissector expects', () => {
  const payload = (record) => pcapRecord(record).subarray(44).toString('hex');
  expect(payload(tetra('up', U_INFO, 56))).toBe(
    '020000000000000000002100000020000fa46922a468a603830e4'.padEnd(96, '0'),
  );
  expect(payload(tetra('down', '4548d0801301a62200', 65))).toBe(
    '0100000000000800000000710003e9048a91a10026034c44'.padEnd(88, '0'),
  );
});

test('a streamed file is the same as a whole one', () => {
  const records = [gsm('up', '0318'), tetra('up', U_INFO, 56)];
  expect(Buffer.concat([pcapHeader(), ...records.map(pcapRecord)])).toEqual(pcap(records));
});

test('what is not hex is refused, not cut short', () => {
  expect(() => pcapRecord(gsm('up', '03x8'))).toThrow('262010000012345 is not whole octets');
});

describeWith('tshark')('in tshark, with no options', () => {
  test('GSM messages show their time, direction, subscriber and type', () => {
    const fields = ['frame.time_epoch', 'gsmtap.uplink', 'ip.src', 'ip.dst', 'gsm_a.dtap.msg_cc_type', '_ws.expert'];
    const packets = dissect(pcap([gsm('up', '0318'), gsm('down', '831a02e2a9')]), fields);
    expect(packets.map(Object.values)).toEqual([
      ['1767323045.678000000', '1', '10.1.23.45', '192.0.2.1', '0x18', ''],
      ['1767323045.678000000', '0', '192.0.2.1', '10.1.23.45', '0x1a', ''],
    ]);
  });

  test('TETRA messages show their subscriber and PDU type, beside GSM ones', () => {
    const file = pcap([tetra('up', U_INFO, 56), gsm('up', '0318'), tetra('down', '4548d0801301a62200', 65)]);
    expect(dissect(file, ['tetra.ssi', 'tetra.cmce', '_ws.expert']).map(Object.values)).toEqual([
      ['1001', '5', ''],
      ['', '', ''],
      ['1001', '5', ''],
    ]);
  });

  // Header sizes from EN 300 392-2 21.4: the first block, MAC-FRAG and MAC-END.
  test.each([
    ['up', 37, 10],
    ['down', 43, 13],
  ])(
    'a long message going %s is fragmented, and every bit of it can be put together again',
    (direction, first, last) => {
      const hex = U_INFO.padEnd(220, 'a7c3');
      const lengths = Array.from({ length: 660 }, (_, index) => 210 + index);
      const file = pcap(lengths.map((bits) => ({ ...tetra(direction, hex, bits), at: bits * 1000 })));
      const fields = [
        'frame.time_epoch',
        'tetra.pdu',
        'tetra.fill_bit_indication',
        'tetra.lengthIndication',
        'tetra.lengthInd_ReservationReq',
      ];
      const packets = dissect(file, [...fields, '_ws.expert']);
      expect(packets.filter((packet) => packet['_ws.expert'])).toEqual([]);
      for (const bits of lengths) {
        const blocks = packets.filter((packet) => Number(packet['frame.time_epoch']) === bits);
        const parts = blocks.map((packet, index) => {
          const [, pdu, fill, ...stated] = fields.map((field) => packet[field]);
          const isLast = index === blocks.length - 1;
          const end = isLast ? Math.min(268, 8 * Number(stated.join(''))) : 268;
          const part = binary(pdu).slice(index === 0 ? first : isLast ? last : 4, end);
          return fill === '1' ? part.replace(/10*$/, '') : part;
        });
        expect(parts.join('')).toBe(`0010${binary(hex).slice(0, bits)}`);
      }
    },
  );
});
