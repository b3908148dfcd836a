import { swmi } from '../support/node.ts';
import { until } from '../support/until.ts';
import { button, counts, downloaded, expectAccessible, panel, sees, visit } from './browser.ts';

const link = (scope, name) => scope.getByRole('link', { name, exact: true });
const rangeOf = (page) => Object.fromEntries(new URLSearchParams(page.url().split('?')[1]));
const DAY = 86_400_000;

export function historyTests(scene) {
  test('one range goes with the user from view to view, and a typed one is read as the commands read it', async () => {
    const page = await scene.as('viewer');
    const views = page.getByRole('navigation', { name: 'Views' });
    await link(page, '7 d').click();
    await sees(panel(page, 'Traffic'), 'per 3 hours');
    await link(views, 'Calls').click();
    await link(page, scene.heldCall).click();
    await sees(page, 'U-SETUP');
    await link(views, 'Events').click();
    await page.waitForURL(/#\/events\?since=7d$/);

    await button(page, 'From–to').click();
    const [from, to] = [page.getByLabel('From (UTC)'), page.getByLabel('To', { exact: true })];
    await from.fill('2999-01-01');
    expect(await from.evaluate((input) => input.validationMessage)).toBe('"2999-01-01" is in the future');
    await from.fill('19/12/2020');
    await to.fill('20-Dec-2020');
    await button(page, 'Apply').click();
    await sees(page, 'No event matches');
    expect(rangeOf(page)).toEqual({ since: '2020-12-19T00:00:00.000Z', until: '2020-12-20T23:59:59.999Z' });
    await button(page, 'Earlier').click();
    await page.waitForURL(/since=2020-12-17T00.*until=2020-12-18T23/);
    await link(views, 'Calls').click();
    await sees(page, 'No call matches');
    await page.reload();
    await until(async () => (await from.inputValue()) === '2020-12-17 00:00:00');
    await expectAccessible(page);
  });

  test('a chart has the past on the first visit; a click leads to the calls of a step, and a drag zooms in', async () => {
    const { began } = (await scene.node.api('GET', `/v1/calls/${scene.heldCall}`)).body;
    const page = await scene.as('viewer');
    await visit(page, 'now?since=30d', 'per UTC day');
    const plot = panel(page, 'Calls').getByRole('link');
    await sees(panel(page, 'Calls'), 'Held 1');
    const { x, y, width } = await plot.boundingBox();
    await page.mouse.click(x + width - 2, y + 50);
    await link(page, scene.heldCall).waitFor();
    expect(Date.parse(rangeOf(page).since) % DAY).toBe(0);

    await page.goBack();
    await plot.waitFor();
    await page.mouse.move(x + width * 0.25, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.5, y + 50, { steps: 3 });
    await page.mouse.up();
    await sees(panel(page, 'Calls'), 'per 3 hours');
    await sees(panel(page, 'Calls'), 'Held 0');
    const zoomed = rangeOf(page);
    expect((Date.parse(zoomed.until) + 1 - Date.parse(zoomed.since)) / DAY).toBe(9);
    expect(zoomed.until < began).toBe(true);
  });

  test("a subscriber's future is not passed off as history", async () => {
    const page = await scene.as('viewer');
    await visit(page, 'subscribers/204-1337-1001?at=2999-01-01T00:00:00Z', 'still to come');
    await sees(page, 'Live. Go back to');
  });

  test('a range that reaches into expired time says how far back the log goes, and shows the rest', async () => {
    const node = await scene.serve();
    await node.api('PUT', '/v1/subscribers/204-1337-1', { body: { hold: true } });
    const before = new Date().toISOString();
    expect(await swmi(['log', 'expire', '--config', node.configFile, '--before', before])).toMatchObject({ status: 0 });
    await node.api('PUT', '/v1/subscribers/204-1337-2', { body: { hold: true } });
    const { since } = (await node.api('GET', '/v1/events?since=7d')).body;
    const reach = since.slice(0, 19).replace('T', ' ');

    const page = await scene.as('viewer', 'now', node);
    await sees(panel(page, 'Traffic'), 'per minute');
    await link(page, '7 d').click();
    await sees(page, `The log goes back to ${reach}`);
    await sees(panel(page, 'Traffic'), 'per minute');
    await link(page.getByRole('navigation', { name: 'Views' }), 'Events').click();
    await link(page, '204-1337-2').waitFor();
    await expectAccessible(page);
    await visit(page, 'events', `What is older than ${reach} has expired`);
    await visit(page, 'calls?since=2020-01-01&until=2020-01-02', 'Choose a later time range');
  });

  test('calls are filtered, and the same calls are downloaded as records', async () => {
    const page = await scene.as('auditor');
    await visit(page, 'calls?since=1h', scene.heldCall);
    await page.getByLabel('Subscriber', { exact: true }).fill('204 1337 1002');
    await button(page, 'Filter').click();
    await page.waitForURL(/since=1h&subscriber=/);
    await counts(page.locator('tbody tr'), 1);
    const { bytes } = await downloaded(page, 'Download call records');
    expect(bytes.toString().trim().split('\n')).toEqual([
      expect.stringContaining('seconds_held'),
      expect.stringContaining(scene.heldCall),
    ]);
  });
}
