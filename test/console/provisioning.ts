import { button, expectAccessible, sees, visit } from './browser.ts';

export function provisioningTests(scene) {
  const stored = (ssi) => scene.node.api('GET', `/v1/subscribers/204-1337-${ssi}`);

  test('a subscriber is added by any spelling, but not twice, and not with the broadcast SSI', async () => {
    const page = await scene.as('operator', 'subscribers');
    const add = async (identity, most) => {
      await page.getByLabel('SSI or ITSI').fill(identity);
      await page.getByLabel('Most calls on hold').fill(most);
      await button(page, 'Save').click();
    };
    await page.getByRole('link', { name: 'Add', exact: true }).click();
    await add('204/1337/3001', '2');
    await sees(page, '0 of 2 on hold');
    await visit(page, 'subscribers/add', 'SSI or ITSI');
    await add('3001', '5');
    await sees(page, '204-1337-3001 is a subscriber already');
    expect((await stored(3001)).body.maxHeld).toBe(2);
    await add('16777215', '');
    await sees(page, 'is the broadcast SSI');
  });

  test('an import shows its problems, then its changes, and stores nothing until it is told to', async () => {
    await scene.node.api('PUT', '/v1/subscribers/204-1337-3101', { body: { hold: false, maxHeld: 2 } });
    const page = await scene.as('operator', 'subscribers');
    const choose = (text) =>
      page.getByLabel('Fleet file').setInputFiles({ name: 'fleet.csv', mimeType: '', buffer: Buffer.from(text) });
    await page.getByRole('link', { name: 'Import', exact: true }).click();
    await choose('ISSI;Hold\n3101;<b>maybe</b>');
    await page.getByRole('row', { name: '2 hold "<b>maybe</b>" is not yes or no' }).waitFor();

    await choose('ISSI;Hold;Name\n3101;x;Ada\n3102;;Bob');
    await page.getByRole('row', { name: '204-1337-3101 changed 2 hold no → yes max held 2 → none' }).waitFor();
    await sees(page, 'Columns that are not read: Name');
    await expectAccessible(page);
    await page.getByLabel('Merge').check();
    await page.getByRole('row', { name: '204-1337-3101 changed 2 hold no → yes', exact: true }).waitFor();
    expect((await stored(3102)).status).toBe(404);

    await button(page, 'Import 2 subscribers').click();
    await sees(page, 'Imported: 1 new, 1 changed');
    expect((await stored(3101)).body).toMatchObject({ hold: true, maxHeld: 2 });
    expect((await stored(3102)).body).toMatchObject({ hold: false });
  });
}
