import { Bench, withTwoCalls } from './bench.fixture.ts';
import { handset } from './index.ts';

test.each([
  ['262010000000001', '0501 53 08 2926100000000010'],
  ['26201123456789', '0501 53 08 21261021436587f9'],
])('%s detaches with its IMSI', (subscriber, octets) => {
  expect(new Bench({ subscriber }).ask({ type: 'detach' })).toEqual([octets.replaceAll(' ', '')]);
});

test('a detached handset has no calls and no timers, and hears nothing', () => {
  const bench = withTwoCalls();
  bench.ask({ type: 'mmi', code: '*#43#' });
  expect(bench.ask({ type: 'detach' })).toHaveLength(1);
  expect(bench.told.map(({ type }) => type)).toEqual(['released', 'released', 'service']);
  expect([bench.phases, handset.deadline(bench.state)]).toEqual([[], undefined]);
  expect(bench.hear('13 05 04 01 a0')).toEqual([]);
  bench.ask({ type: 'detach' });
  expect(bench.told).toMatchObject([{ type: 'refused', reason: 'the handset is not attached' }]);
});
