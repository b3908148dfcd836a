import { describeWith } from '../support/prerequisites.ts';
import { accessTests } from './access.ts';
import { expectAccessible, visit } from './browser.ts';
import { historyTests } from './history.ts';
import { labTests } from './lab.ts';
import { provisioningTests } from './provisioning.ts';
import { useScene } from './scene.ts';
import { stateTests } from './states.ts';

const HOLDER = '204-1337-1001';

jest.setTimeout(180_000);

// These check each view twice, load many pages, or start and kill servers of their own.
describeWith('chromium')('the console', () => {
  const scene = useScene();

  test('every view has an address, and passes the accessibility check', async () => {
    const page = await scene.as('operator');
    const [held] = (await scene.node.api('GET', '/v1/events?type=CallHeld')).body.items;
    const views = {
      now: 'Refusals by cause',
      'subscribers?show=limit': 'Peak',
      'subscribers/add': 'SSI or ITSI',
      'calls?show=held&since=2h': 'Other party',
      [`subscribers/${HOLDER}`]: 'HoldRefused',
      [`subscribers/${HOLDER}?show=ladder&position=${held.position}`]: 'Protocol discriminator',
      'calls?show=all': 'Why it ended',
      [`calls/${scene.heldCall}`]: 'Protocol discriminator',
      [`events?call=${scene.heldCall}`]: 'What happened',
      [`events/${held.position}`]: 'Uplink that caused it',
    };
    for (const [view, text] of Object.entries(views)) {
      await visit(page, view, text);
      await expectAccessible(page);
    }
  });

  describe('access', () => accessTests(scene));
  describe('history', () => historyTests(scene));
  describe('provisioning', () => provisioningTests(scene));
  describe('states', () => stateTests(scene));
  describe('lab', () => labTests(scene));
});
