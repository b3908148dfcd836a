import { facility, field, fromBits } from '../../../test/support/tetra-bits.ts';
import { explain, summarize } from './index.ts';
import { ID } from './samples.fixture.ts';

const REFUSAL = `010 00110 ${ID} 10001 1 0 ${facility('001100 01111 0 100 0')} 0`;

test('each field has its place, bits, value and meaning', () => {
  const { name, clause, fields, error } = explain('down', fromBits(REFUSAL));
  expect([name, clause, error]).toEqual(['D-RELEASE', 'EN 300 392-2 table 14.12; EN 300 392-12-12 5.2.1.9', undefined]);
  expect(fields).toContainEqual({
    name: 'Disconnect cause',
    offset: 22,
    length: 5,
    bits: '10001',
    value: 17,
    meaning: 'SS specific',
    depth: 0,
  });
  expect(fields).toContainEqual({
    name: 'Retrieval failure cause',
    offset: 57,
    length: 3,
    bits: '100',
    value: 4,
    meaning: 'already cleared',
    depth: 1,
  });
});

test('a cut message is explained as far as it goes', () => {
  const { name, fields, error } = explain('down', { ...fromBits(REFUSAL), bits: 24 });
  expect(name).toBe('D-RELEASE');
  expect(fields.map(({ value }) => value)).toEqual([2, 6, 4660]);
  expect(error).toMatchObject({ fault: 'cut', field: 'Disconnect cause', offset: 22 });
});

test.each([
  [`010 00101 ${ID} 0 0 1 0000000000 ${facility('001100 01000 1 0')} 0`, 'D-INFO #4660 + INVOKE ACK success'],
  [`010 00101 ${ID} 0 0 1 0000000 1 001011 00 0`, 'D-INFO #4660 + call put on hold'],
  [REFUSAL, 'D-RELEASE #4660 SS specific + RETRIEVE ACK failure: already cleared'],
  [
    `010 10000 0001 ${field(62, 11)} 001100 01001 11 001 ${ID} ${field(9, 14)} 001 ${field(2, 14)} 0 0`,
    'D-FACILITY + LOCATION CHANGE #4660 to #9, #2 lost',
  ],
  ['001 0111 011 00001 0 0', 'D-LOCATION UPDATE REJECT ITSI unknown'],
  ['010 01111 0', 'D-SDS-DATA (not supported)'],
  ['010 00101 01', 'D-INFO (cut at bit 8: Call identifier)'],
])('%s is labelled %s', (bits, label) => expect(summarize('down', fromBits(bits))).toBe(label));
