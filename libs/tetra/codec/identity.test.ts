import { addressOf, canonicalItsi, formatItsi, formatNetwork, parseItsi, parseNetwork, subscriberAt } from './index.ts';

test.each([
  ['204-1337-1001', { ssi: 1001, extension: 0b0011001100_00010100111001 }],
  ['1023-16383-16777215', { ssi: 0xffffff, extension: 0xffffff }],
  ['0-0-0', { ssi: 0, extension: 0 }],
])('%s', (text, itsi) => {
  expect(parseItsi(text)).toEqual(itsi);
  expect(formatItsi(itsi)).toBe(text);
});

test.each([
  ['1024-1-1', 'MCC must be from 0 to 1023, not 1024'],
  ['1-16384-1', 'MNC must be from 0 to 16383'],
  ['1-1-16777216', 'SSI must be from 0 to 16777215'],
  ['204-1337', 'expected MCC-MNC-SSI'],
  ['204-1337-1e3', 'expected MCC-MNC-SSI'],
])('%s is no subscriber', (text, message) => {
  expect(() => parseItsi(text)).toThrow(message);
  expect(() => canonicalItsi(text)).toThrow(message);
});

test.each([
  ['999-9999-9999999', '999-9999-9999999'],
  ['1023-16383-16777215', '1023-16383-16777215'],
  ['020-1-1', '20-1-1'],
  ['204-01-1', '204-1-1'],
  ['204-1-001', '204-1-1'],
])('%s is spelled %s', (text, spelling) => expect(canonicalItsi(text)).toBe(spelling));

test('a network is MCC-MNC and 24 bits', () => {
  expect(() => parseNetwork('204-1337-1')).toThrow('expected MCC-MNC,');
  expect(() => formatNetwork(2 ** 24)).toThrow(RangeError);
});

test('a bare SSI belongs to the network whose air it is on', () => {
  expect(addressOf('1-2-3', '1-2')).toEqual({ ssi: 3 });
  expect(addressOf('1-2-3', '1-23')).toEqual({ ssi: 3, extension: 16386 });
  expect(subscriberAt({ ssi: 3 }, '9-9')).toBe('9-9-3');
  expect(subscriberAt({ ssi: 3, extension: 16386 }, '9-9')).toBe('1-2-3');
});
