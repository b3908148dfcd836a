import fc from 'fast-check';
import { decodeDownlink, encodeUplink } from '#gsm/codec';
import { messages, runs } from '../../codec/messages.fixture.ts';
import { G, phoneIn, startCores } from '../cores.fixture.ts';

const numbering = { countryCode: '49', trunkPrefix: '0', emergency: '491700000005' };

test('any message of the codec is taken, in a call or unregistered, and what answers it can be read', async () => {
  const { net, a, b } = await startCores({ [G]: { numbering } });
  const stranger = phoneIn(net, G, 9);
  let answers = 0;
  for (const [index, message] of fc.sample(messages.up, runs(200)).entries()) {
    if (index % 20 === 0) {
      await a.attach();
      await net.wait(13 * 3600);
      for (const phone of [a, b]) phone.heard();
      await b.attach();
      await a.call(b);
    }
    const ti = {
      flag: index % 7 === 0 ? message.ti.flag : 0,
      value: Math.min(message.ti.value, index % 5 === 0 ? 1 : 0),
    };
    for (const phone of [a, stranger]) {
      const heard = await phone.send(encodeUplink({ ...message, ti }).hex);
      answers += heard.map((octets) => decodeDownlink({ hex: octets.replaceAll(' ', '') })).length;
    }
  }
  expect(answers).toBeGreaterThan(150);
});
