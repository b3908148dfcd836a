import { AMEND, attach, gssi, request } from '../../libs/tetra/network/groups/bits.fixture.ts';
import { bareStation } from '../support/station.ts';
import { fromBits } from '../support/tetra-bits.ts';
import { until } from '../support/until.ts';
import { button, counts, downloaded, expectAccessible, panel, rungs, sees, visit } from './browser.ts';

const HOLDER = '204-1337-1001';
const selected = (scope) => scope.getByRole('option', { selected: true });

export function viewTests(scene) {
  test('"Now" shows calls, areas, traffic and refusals, and follows the network', async () => {
    const page = await scene.as('viewer');
    await page.getByRole('link', { name: 'Held calls 1 in 1 of 2 areas' }).waitFor();
    await sees(panel(page, 'Location areas'), '4 / 100');
    await sees(panel(page, 'Longest held'), scene.heldCall);
    await panel(page, 'Traffic').getByRole('link', { name: 'Calls made, Holds, Retrievals' }).waitFor();

    const [caller, called] = [await scene.air.radio('204-1337-1101'), await scene.air.radio('204-1337-1102')];
    await caller.calls(called);
    await caller.holds();
    await page.getByRole('link', { name: 'Held calls 2' }).waitFor();
    await sees(panel(page, 'Calls'), 'Held 2');

    await panel(page, 'Traffic').getByRole('link').press('Enter');
    await page.waitForURL(/calls\?show=all&since=.*&until=/);
    await page.getByRole('link', { name: scene.heldCall }).waitFor();
    await page.goBack();

    await panel(page, 'Refusals by cause')
      .getByRole('link', { name: /^Hold:/ })
      .click();
    await page.getByRole('cell', { name: 'HoldRefused' }).waitFor();
    await counts(page.locator('tbody tr'), 1);
  });

  test('by keyboard alone: from an SSI to a call, an arrow, and the bits of a field', async () => {
    const page = await scene.as('viewer');
    const { keyboard } = page;
    const tabTo = (target) =>
      until(async () => {
        await keyboard.press('Tab');
        return target.evaluate((element) => element === document.activeElement);
      });
    await sees(page, 'Active calls');
    await keyboard.type('/1001\n');
    await sees(page, '1 of 1 on hold, peak 1');
    await tabTo(panel(page, 'Calls').getByRole('link', { name: scene.heldCall }));
    await keyboard.press('Enter');

    const ladder = page.getByRole('listbox', { name: 'Messages' });
    await tabTo(ladder);
    await keyboard.press('Home');
    await sees(selected(ladder), 'U-SETUP');
    await keyboard.press('End');
    await sees(selected(ladder), 'call put on hold');
    await keyboard.type('k');
    await sees(selected(ladder), 'INVOKE ACK');
    await keyboard.press('ArrowUp');
    const message = panel(page, 'Message');
    await sees(message, 'CallHeld');
    await sees(message, 'EN 300 392-12-12 5.4.2.1.1.1');
    expect(await selected(ladder).innerText()).toMatch(/\+[\d.]+ m?s\s+U-INFO #100 \+ INVOKE/);

    // EN 300 392-2 14.7.2.5: after the discriminator and the PDU type come 14 bits of call identifier, here 100.
    await tabTo(page.getByRole('listbox', { name: 'Fields of U-INFO' }));
    await keyboard.type('j');
    await sees(selected(message), 'PDU type');
    await keyboard.type('j');
    await sees(selected(message), 'Call identifier');
    expect((await message.locator('.lit').allInnerTexts()).join('')).toBe('00000001100100');

    await page.waitForURL(/rung=/);
    const chosen = await selected(ladder).innerText();
    await page.reload();
    expect(await selected(ladder).innerText()).toBe(chosen);
  });

  test("a subscriber's view names the radio's groups", async () => {
    const { subscriber } = (await scene.air.radio('204-1337-1177')).state;
    const station = await bareStation(scene.node, { as: 'site-2' });
    await station.uplink(subscriber, fromBits(request(AMEND, attach(gssi(77)), attach(gssi(78)))));
    await station.close();
    await sees(panel(await scene.as('viewer', `subscribers/${subscriber}`), 'Whereabouts'), '204-1337-77, 204-1337-78');
  });

  test("a subscriber's view travels by slider, by event and to a typed time", async () => {
    const page = await scene.as('viewer', `subscribers/${HOLDER}`);
    await sees(page, '1 of 1 on hold');
    const slider = page.getByRole('slider');
    await slider.press('Home');
    await sees(page, 'Not registered');
    await sees(page, '0 of 1 on hold, peak 0');
    // The events are fetched apart from the state, and may be drawn later.
    await counts(page.getByText('CallHeld'), 0);
    await slider.press('ArrowRight');
    await sees(panel(page, 'Whereabouts'), 'Area 1');

    const [held] = (await scene.node.api('GET', `/v1/events?subscriber=${HOLDER}&type=CallHeld`)).body.items;
    await page.getByLabel('Moment').fill(held.at.replace('T', ' ').replace('Z', ''));
    await page.keyboard.press('Enter');
    await sees(page, '1 of 1 on hold');
    await page.waitForURL((url) => url.hash.includes(encodeURIComponent(held.at)));
    await button(page, 'Previous event').click();
    await sees(page, '0 of 1 on hold');
    await button(page, 'Now').click();
    await sees(page, 'HoldRefused');
  });

  test('an operator edits a subscription, is told of a bad value, and clears a call', async () => {
    const [caller, called] = [await scene.air.radio('204-1337-1201'), await scene.air.radio('204-1337-1202')];
    await caller.calls(called);
    const page = await scene.as('operator', 'subscribers/204-1337-1201');
    await button(page, 'Edit').click();
    await page.getByLabel('Most calls on hold').fill('8');
    await button(page, 'Save').click();
    await sees(page.getByRole('alert'), /maxHeld.*7/);
    await expectAccessible(page);
    await page.getByLabel('Most calls on hold').fill('3');
    await button(page, 'Save').click();
    await sees(page, '0 of 3 on hold');
    expect((await scene.node.api('GET', '/v1/subscribers/204-1337-1201')).body).toMatchObject({ maxHeld: 3 });

    await panel(page, 'Calls').getByRole('link', { name: /\./ }).click();
    await button(page, 'Clear call').click();
    await button(page, 'Yes, clear call').click();
    await rungs(page).filter({ hasText: 'D-RELEASE' }).first().waitFor();
    await until(() => called.state.calls.length === 0);
  });

  test('an auditor downloads a pcap, verifies the log and exports it', async () => {
    const page = await scene.as('auditor', `calls/${scene.heldCall}`);
    const pcap = await downloaded(page, 'Download pcap');
    expect([pcap.name, pcap.bytes.readUInt32LE().toString(16)]).toEqual([`${scene.heldCall}.pcap`, 'a1b2c3d4']);

    await page.getByRole('link', { name: 'Audit' }).click();
    await button(page, 'Verify the log').click();
    const { position, hash } = (await scene.node.api('GET', '/v1/audit/verify')).body;
    await sees(page, `The log is whole: ${position} rows, as far as its hash chain shows`);
    await sees(page, hash);
    const log = await downloaded(page, 'Export the log (JSON Lines)');
    // Each export ends with the record of its own taking.
    expect(log.bytes.toString()).toBe((await scene.node.api('GET', '/v1/audit/export')).body.replace(/.*\n$/, ''));
    await page.getByLabel('Subscriber', { exact: true }).fill(HOLDER);
    const holds = await downloaded(page, 'Export the holds (CSV)');
    expect(holds.bytes.toString().trim().split('\n')).toEqual([expect.any(String), expect.stringContaining(HOLDER)]);
    await expectAccessible(page);
  });

  test('an auditor takes a proof, and holds the log against a checkpoint', async () => {
    const page = await scene.as('auditor', `calls/${scene.heldCall}`);
    const proofOf = async () =>
      JSON.parse((await downloaded(page, 'Download proof')).bytes.toString().split('\n')[0]).proof;
    const { call, checkpoint } = await proofOf();
    await visit(page, `subscribers/${HOLDER}`, `Subscriber ${HOLDER}`);
    expect([call, (await proofOf()).subscriber]).toEqual([scene.heldCall, HOLDER]);

    await visit(page, 'audit', 'Verify the log');
    const give = (label, buffer) =>
      page.getByLabel(label).setInputFiles({ name: 'file', mimeType: 'text/plain', buffer });
    await give('Seal or checkpoint', Buffer.from(`\ufeff${checkpoint.replaceAll('\n', '\r\n')}`, 'utf16le'));
    await give('Its public key', Buffer.from((await scene.node.api('GET', '/v1/audit/key')).body));
    await button(page, 'Verify the log').click();
    await sees(page, `Up to row ${checkpoint.split('\n')[1]} it is the log that was signed. For the later rows`);
  });

  test('a long list is kept a page at a time, and a paused one stands still', async () => {
    const rows = Array.from({ length: 60 }, (_, index) => `204-1337-${5000 + index},true\n`);
    const fleet = { body: `subscriber,hold\n${rows.join('')}`, headers: { 'content-type': 'text/csv' } };
    expect((await scene.node.api('POST', '/v1/subscribers/import', fleet)).status).toBe(200);
    const page = await scene.as('viewer', 'subscribers');
    await visit(page, 'subscribers?search=50', '204-1337-5049');
    await page.getByRole('link', { name: 'Next page' }).click();
    await sees(page, '204-1337-5059');
    await counts(page.locator('tbody tr'), 10);

    await visit(page, 'events', 'SubscriberProvisioned');
    await button(page, 'Pause').click();
    await page.waitForURL(/after=/);
    await scene.node.api('PUT', '/v1/subscribers/204-1337-6000', { body: { hold: true } });
    await page.reload();
    await sees(page, 'SubscriberProvisioned');
    expect(await page.getByText('204-1337-6000').count()).toBe(0);
    await button(page, 'Go live').click();
    await sees(page, '204-1337-6000');
  });
}
