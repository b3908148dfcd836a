import { fleetOf, importInto, positionOf } from '../support/fleet.ts';
import { until, useNodes } from '../support/node.ts';
import { admitted, listen, positions, range, request } from './event-readers.ts';

const serve = useNodes();

test('a reader that stops reading holds up no other, and loses its place', async () => {
  const node = await serve({ limits: { streams: 3, ping: '500ms' } });
  await admitted(node, '?after=0');
  const [reader] = await Promise.all([listen(node, '?after=0'), listen(node, '?type=CallHeld')]);
  // Until the stalled one's socket is full and it is dropped, there is no place for a fourth.
  for (let first = 1; (await request(node)).statusCode !== 200; first += 5000) {
    expect(first).toBeLessThan(500_000);
    expect((await importInto(node, fleetOf(5000, first))).body).toMatchObject({ new: 5000 });
  }
  const head = await positionOf(node);
  expect(head).toBeGreaterThan(5000);
  await until(() => reader.lastId === head);
  expect(positions(reader.events)).toEqual(range(0, head));
});
