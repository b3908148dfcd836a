import { readNewSubscriber, readSubscriber } from '#core/networks';

const home = { kind: 'tetra', network: '204-1337' };

test.each([
  '3001',
  ' 00003001\u200b',
  '204/1337/3001',
  '204 1337 3001',
  '204 – 1337 – 3001',
  '0204:01337:3001',
  '２０４.1337.3001',
])('%s is 204-1337-3001', (typed) => expect(readSubscriber(typed, home)).toBe('204-1337-3001'));

test('an IMSI may be grouped', () =>
  expect(readSubscriber('262 01 9876543210', { kind: 'gsm' })).toBe('262019876543210'));

test.each([
  ['1337-3001', home, 'is not a subscriber'],
  ['-3001', home, 'is not a subscriber'],
  ['16777216', home, 'SSI must be from 0 to 16777215'],
  ['3001', { kind: 'tetra' }, 'is not a subscriber'],
  ['+491700000001', { kind: 'gsm' }, 'is not an IMSI'],
])('%s is refused', (typed, where, why) => expect(() => readSubscriber(typed, where)).toThrow(why));

test('the broadcast SSI can be asked about, but not given to anyone', () => {
  expect(readSubscriber('16777215', home)).toBe('204-1337-16777215');
  expect(() => readNewSubscriber('204/1337/16777215', home)).toThrow('is the broadcast SSI');
});
