import postgres from 'postgres';
import { button, expectAccessible, sees, visit } from './browser.ts';

const IMSI = '262010000000001';

export function stateTests(scene) {
  let node;
  beforeAll(async () => (node = await scene.serve({ network: '262-01', kind: 'gsm' })));

  test('an empty network and a wrong address say what to do', async () => {
    const page = await scene.as('operator', 'now', node);
    await sees(page, 'No call is on hold');
    await sees(page, 'This network has no peers');
    await visit(page, 'subscribers', 'swmi subscribers import');
    await visit(page, 'calls', 'No call is under way');
    await visit(page, 'calls/262-01.9', 'See all calls');
    await visit(page, 'events?type=CallHold', 'did you mean CallHeld?');
    await visit(page, 'subscribers/%E0%A4%A', 'Search the subscribers');
    await visit(page, 'nowhere', 'No such view');
  });

  test('a GSM subscriber is provisioned, found by number, and withdrawn', async () => {
    const page = await scene.as('operator', 'now', node);
    const find = async (text) => {
      await page.getByLabel('Find a subscriber').fill(text);
      await page.keyboard.press('Enter');
    };
    await find(IMSI);
    await page.getByRole('link', { name: `Add ${IMSI}` }).click();
    await page.getByLabel('Number').fill('+49 170 0000001');
    await page.getByLabel('Call waiting', { exact: true }).check();
    await page.getByLabel('speech').check();
    await page.getByLabel('Forward if busy').fill('491700000002');
    await expectAccessible(page);
    await button(page, 'Save').click();
    await sees(page, '+491700000001');
    expect((await node.api('GET', `/v1/subscribers/${IMSI}`)).body).toMatchObject({
      hold: true,
      callWaiting: { provisioned: true, active: ['speech'] },
      forwarding: { busy: '491700000002' },
    });

    await visit(page, 'now', 'Active calls');
    await find('0049 170 0000001');
    await button(page, 'Edit').click();
    await button(page, 'Withdraw').click();
    await button(page, 'Yes, withdraw').click();
    await sees(page, 'None in this network');
  });

  test('the page says that the server has gone, keeps what it has, and reconnects by itself', async () => {
    const page = await scene.as('viewer', 'events', node);
    await sees(page, 'NetworkConfigured');
    await node.stop('SIGKILL');
    await sees(page, 'Disconnected since');
    await sees(page, 'NetworkConfigured');
    await expectAccessible(page);

    node = await scene.serve(node.config);
    await node.api('PUT', '/v1/subscribers/262010000000009', { body: { msisdn: '491700000009' } });
    await sees(page, '262010000000009');
    expect(await page.getByText('Disconnected').count()).toBe(0);
  });

  test('the audit view names the row that was tampered with', async () => {
    const sql = postgres(node.config.database);
    await sql.unsafe(
      `alter table log disable trigger append_only; update log set body = body || ' ' where position = 1`,
    );
    await sql.end();
    const page = await scene.as('auditor', 'audit', node);
    await button(page, 'Verify the log').click();
    await sees(page, 'The log is broken at row 1.');
  });
}
