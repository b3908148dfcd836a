import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { until } from '../../support/until.ts';
import { register, type Stories } from './calls.ts';
import type { Phone } from './phone.ts';
import type { Program } from './program.ts';
import { talk } from './speech.ts';

const PORT = '8090';

/** Does what the tester asks of a person, until it ends. The phone's speech comes back to it as an echo. */
async function obey(tester: Program, phone: Phone): Promise<void> {
  for (let done = 0; ; done++) {
    const next = () => tester.output.match(/^>>> .*\n/gm)?.[done];
    await until(() => !tester.isRunning || next());
    const prompt = next();
    if (!prompt) return;
    const number = /Call (\d+)/.exec(prompt)?.[1];
    if (number) phone.request({ type: 'call', to: number });
    else if (prompt.includes('on hold')) phone.request({ type: 'hold' });
    else if (prompt.includes('speech')) tester.type((await talk([phone]))[phone.name] === phone.name ? 'both' : 'none');
    else throw new Error(`The phone's user cannot follow this: ${prompt}`);
  }
}

export const CONFORMANCE: Stories = {
  async 'Test 15.6.1 passes through a-link, as a person would run it'(rig) {
    const token = randomBytes(16).toString('hex');
    const tester = rig.swmi(['conformance', '15.6.1', '--listen', PORT, '--token', token, '--manual']);
    const aLink = rig.swmi(['a-link', '--url', `ws://127.0.0.1:${PORT}/v1/air`], { SWMI_TOKEN: token });
    await rig.programs.aLink.stop();
    tester.start();
    await aLink.start().printed('The BSC is in service');
    assert.equal(await register(rig.ann), 'accepted');
    await obey(tester, rig.ann);
    assert.equal(await tester.exited, 0, tester.output);
    await aLink.stop();
    await rig.isQuiet();
  },
};
