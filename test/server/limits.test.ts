import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AirLinkClient } from '#links/air';
import { TOKENS, until, useNodes } from '../support/node.ts';
import { describeWith } from '../support/prerequisites.ts';
import { stallCommits } from '../support/stall.ts';
import { bareStation } from '../support/station.ts';
import { attach, interrogate, newSubscriber } from '../support/tetra-pdus.ts';

const serve = useNodes();

describe('with small limits', () => {
  let node;
  beforeAll(async () => {
    node = await serve({
      limits: {
        messageBytes: 65_536,
        framesPerMessage: 1000,
        unanswered: 100,
        outgoingBytes: 65_536,
        flood: { fruitless: { burst: 5, perSecond: 0.001 } },
      },
      tokens: ['site-1', 'site-2', 'operator'].map((name) => ({
        name,
        role: name === 'operator' ? name : 'station',
        token: TOKENS[name],
        areas: name === 'site-2' ? [2] : undefined,
      })),
    });
  });

  test('a message with too many frames is refused whole, and one with too many bytes closes the link', async () => {
    const station = await bareStation(node);
    station.send(Array(1001).fill(0));
    await until(() => station.frames.length > 0);
    station.send(' '.repeat(65_537));
    expect([await station.closed, station.frames]).toEqual([1009, [{ error: 'a message holds at most 1000 frames' }]]);
  });

  test('a station is confined to its areas', async () => {
    const station = await bareStation(node, { as: 'site-2' });
    await node.api('PUT', '/v1/subscribers/204-1337-1', { body: { hold: true } });
    expect(await station.uplink('204-1337-1', attach, 1)).toEqual([{ error: 'area: site-2 serves 2, not 1', seq: 1 }]);
    expect(await station.uplink('204-1337-1', attach, 2)).toMatchObject([{ subscriber: '204-1337-1' }]);
  });

  test('a radio that floods, and unknown identities, stop growing the log', async () => {
    const station = await bareStation(node);
    const { id } = await newSubscriber(node, station);
    const position = async () => (await node.api('GET', '/readyz')).body.position;
    const before = await position();
    for (let n = 0; n < 20; n++) await station.uplink(id, interrogate);
    for (let n = 0; n < 20; n++) await station.uplink(`204-1337-${9000 + n}`, attach);
    expect(station.frames.filter(({ error }) => /^Too many/.test(error))).toHaveLength(30);
    expect(await position()).toBe(before + 10);
  });

  test('while commits wait, a station is not read from, and then all is answered', async () => {
    const station = await bareStation(node);
    const { id } = await newSubscriber(node, station);
    const stall = await stallCommits(node);
    const frame = () => ({ seq: ++station.seq, subscriber: id, area: 1, ...interrogate });
    for (let message = 0; message < 100; message++) station.send(Array.from({ length: 100 }, frame));
    const unanswered = async () =>
      Number(/^swmi_unanswered_frames (\d+)/m.exec((await node.api('GET', '/metrics')).body)[1]);
    await until(unanswered);
    // The limit, and what one read of the socket had already brought.
    expect(await unanswered()).toBeLessThan(2000);
    await stall.end();
    await station.acked(station.seq);
    expect(await unanswered()).toBe(0);
  });

  test('a station that stops reading is cut off, and holds up no other', async () => {
    const [deaf, other] = [await bareStation(node), await bareStation(node, { as: 'site-2' })];
    deaf.socket.pause();
    const noise = JSON.stringify(Array(1000).fill({}));
    await until(() => {
      for (let n = 0; n < 10; n++) deaf.send(noise);
      return node.output.includes('more than 65536 bytes are unread');
    });
    expect(await other.uplink('204-1337-1', interrogate, 2)).toMatchObject([{ subscriber: '204-1337-1' }]);
    deaf.socket.terminate();
  });
});

test('a link that answers no ping is closed, and a connection past the limit is told why', async () => {
  const node = await serve({ limits: { ping: '500ms', connections: 2 } });
  const dead = await bareStation(node, { autoPong: false });
  expect(await dead.closed).toBe(1006);

  const idle = [1, 2].map(() => connect(new URL(node.url).port, '127.0.0.1'));
  await Promise.all(idle.map((socket) => once(socket, 'connect')));
  const refusal = { status: 503, body: { detail: 'This node has its limit of 2 connections' } };
  expect(await node.api('GET', '/healthz')).toMatchObject(refusal);
  await expect(bareStation(node)).rejects.toMatchObject(refusal);
  for (const socket of idle) socket.destroy();
  await until(async () => (await node.api('GET', '/healthz')).status === 200);
});

describeWith('openssl')('TLS', () => {
  test('the API and the link use the certificate, and a file that is none is wrong input', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'swmi-tls-'));
    const tls = { cert: join(folder, 'cert.pem'), key: join(folder, 'key.pem') };
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=swmi -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-out', tls.cert, '-keyout', tls.key], { stdio: 'pipe' });
    const ca = readFileSync(tls.cert);
    const node = await serve({ tls });

    const link = await new AirLinkClient({ urls: node.url, token: TOKENS['site-1'], ca }).open();
    link.close();
    expect([node.url.slice(0, 6), link.network]).toEqual(['https:', '204-1337']);
    await expect(bareStation(node, { ca, as: null })).rejects.toMatchObject({ status: 401 });
    await expect(bareStation(node)).rejects.toThrow(/self.signed/);
    await expect(serve({ ...node.config, tls: { ...tls, key: tls.cert } })).rejects.toThrow(
      /tls: cert and key cannot be used/,
    );
    rmSync(folder, { recursive: true });
  });
});
