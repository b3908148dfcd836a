import { useCommand } from '../support/command.ts';
import { until, useNodes } from '../support/node.ts';
import { onTheAir } from '../support/radios.ts';

const serve = useNodes();
const swmi = useCommand();
let air;
afterAll(() => air?.close());

test('a node packs by itself and on command, and nobody can tell but by the size', async () => {
  const node = await serve();
  const log = (...args) => swmi(['log', ...args, '--config', node.configFile]);
  const status = async () => JSON.parse((await log('status', '--json')).stdout);
  air = await onTheAir(node);
  const [a, b] = [await air.radio('204-1337-1'), await air.radio('204-1337-2')];
  const call = await a.calls(b);
  await a.holds();
  await air.links[0].settled();
  const [{ call: name }] = (await node.api('GET', '/v1/calls')).body.items;
  const paths = [
    'calls',
    `calls/${name}`,
    `calls/${name}/ladder`,
    'subscribers/1/events',
    'identifiers',
    'audit/rows/5',
  ];
  const answers = () => Promise.all(paths.map(async (path) => (await node.api('GET', `/v1/${path}`)).body));
  const before = await answers();
  expect(before.filter(({ status }) => status >= 400)).toEqual([]);

  expect(await log('pack')).toMatchObject({ status: 2, stderr: expect.stringContaining('--before') });
  expect(await log('pack', '--before', '7d')).toMatchObject({ stdout: expect.stringMatching(/^Packed 0 rows/) });
  expect(await log('pack', '--before', 'now')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^Packed \d\d rows\.\nThe log runs from position 1 to \d+\.\n.*\n {2}not packed: {2}1 row, /,
    ),
  });
  expect(await answers()).toEqual(before);

  await node.stop();
  await serve({ ...node.config, log: { packAfter: '0s' } });
  expect(await a.retrieves(call)).toMatchObject({ success: true });
  await until(async () => (await status()).unpacked.rows === 1);
  expect((await node.api('GET', '/healthz')).body.retention).toMatchObject({ failing: false });
});
