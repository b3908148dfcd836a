import { describeWith } from '../../../../test/support/prerequisites.ts';
import { until } from '../../../../test/support/until.ts';
import { B } from '../network.fixture.ts';
import { listenTo } from '../receiver.fixture.ts';
import { withFront } from './faults.fixture.ts';

const account = (mechanism) => ({ mechanism, username: 'north,a=b', password: 'pässword' });
const frame = Buffer.from('one');

describeWith('kcat')('SASL', () => {
  test.each(['plain', 'scram-sha-256', 'scram-sha-512'])('by %s lets in the right password alone', (mechanism) =>
    withFront(1, async ({ front, transport }) => {
      front.sasl = account(mechanism);
      const sasl = account(mechanism);
      const b = await transport(B, { sasl });
      const heard = listenTo(b);
      await until(() => !b.problem);
      await b.send(B, frame);
      await until(() => heard.frames.length > 0);
      expect([heard.frames, b.reported]).toEqual([['one'], []]);
      // A reload compares the settings with the file's.
      expect(sasl).toEqual(account(mechanism));

      const stranger = await transport(B, { sasl: { ...sasl, password: 'a guess' } });
      await until(() => stranger.reported.length > 0);
      expect(stranger.problem).toMatch(/127.0.0.1:\d+: SASL .* authentication failed: Invalid credentials$/);
    })(),
  );

  test.each([
    ['another mechanism', account('plain'), 'UNSUPPORTED_SASL_MECHANISM'],
    ['none', undefined, 'the broker closed the connection'],
  ])('is demanded, and a send with %s says why it fails', (_, sasl, cause) =>
    withFront(1, async ({ front, transport }) => {
      front.sasl = account('scram-sha-256');
      await expect((await transport(B, { sasl })).send(B, frame)).rejects.toThrow(cause);
    })(),
  );

  test(
    'is renewed on the same connection before a login runs out',
    withFront(1, async ({ front, transport }) => {
      // kafkajs renews it 10 s early.
      front.sasl = { ...account('plain'), lifetime: 10_100 };
      const b = await transport(B, { sasl: account('plain') });
      const heard = listenTo(b);
      await until(() => !b.problem && front.renewals > 0);
      await b.send(B, frame);
      await until(() => heard.frames.length > 0);
      expect([heard.resumptions, b.reported]).toEqual([1, []]);
    }),
  );
});
