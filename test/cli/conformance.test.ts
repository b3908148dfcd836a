import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { createHandset, handset, throughConnected } from '#gsm/handset';
import { MAIN } from '../support/node.ts';
import { describeWith } from '../support/prerequisites.ts';
import { dissect } from '../support/tshark.ts';

const IMSI = '262010000000007';
const cwd = mkdtempSync(join(tmpdir(), 'swmi-conformance-'));
const children = [];

afterAll(() => {
  for (const child of children) child.kill();
  rmSync(cwd, { recursive: true });
});

function conformance(...args: string[]) {
  const child = spawn(process.execPath, [MAIN, 'conformance', ...args], { cwd });
  children.push(child);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (output[stream] += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  return { child, output, ended };
}

async function listening(...args: string[]) {
  const run = conformance(...args, '--listen');
  while (!run.output.stderr.includes('\n')) await once(run.child.stderr, 'data');
  const [, url, token] = /at (\S+) with the token (\S+)/.exec(run.output.stderr);
  const connect = (query = '', bearer = token) =>
    new WebSocket(url + query, { headers: { authorization: `Bearer ${bearer}` } });
  return { ...run, connect };
}

/** A station with one handset, written from the manual alone. Returns the way to work that handset. */
function station(socket: WebSocket, heard: (frame) => boolean = () => true) {
  let state = createHandset({ subscriber: IMSI });
  let seq = 0;
  const take = (step) => {
    state = step.state;
    const frames = step.uplinks.map(({ hex, attach }) => ({ seq: ++seq, subscriber: IMSI, area: 1, hex, attach }));
    if (frames.length > 0) socket.send(JSON.stringify(frames));
  };
  const request = (what) => take(handset.request(state, what, 0));
  socket.on('message', (text) => {
    const frame = JSON.parse(String(text));
    if (!heard(frame)) return;
    const through = throughConnected(state) !== undefined;
    if (frame.hello) request({ type: 'attach', area: 1 });
    else if (frame.hex) take(handset.receive(state, frame, 0));
    else if (frame.prompt?.action === 'report') {
      socket.send(JSON.stringify({ trafficChannel: { uplink: through, downlink: through } }));
    } else if (frame.prompt) request({ type: frame.prompt.action, to: frame.prompt.to });
  });
  return request;
}

test('the reference handset passes 15.6.1, step by step and requirement by requirement', async () => {
  const { status, stdout } = await conformance('15.6.1').ended;
  expect(status).toBe(0);
  expect(stdout.match(/^ +\d+ .* PASS\b/gm)).toHaveLength(15);
  expect(stdout.match(/^Requirement \d +PASS/gm)).toHaveLength(3);
  expect(stdout).toMatch(/15\.6\.1: PASS\n\nCapture: conformance-15\.6\.1\.pcap\n$/);
});

describeWith('tshark')('the capture', () => {
  test('has the preamble, the twelve messages of the test, and the release', async () => {
    await conformance('15.6.1', '--pcap', 'hold.pcap').ended;
    const packets = dissect(readFileSync(join(cwd, 'hold.pcap')), ['gsm_a.dtap.msg_cc_type']);
    expect(packets.flatMap(Object.values).join(' ').replaceAll('0x', '')).toBe(
      '05 02 01 07 0f ' + '18 34 3d 1a 34 3d 18 34 3d 19 34 3d ' + '2d 2a',
    );
  });
});

test.each([
  [['15.6.2'], 'there is no test "15.6.2": choose from 15.6.1, retrieval, shuttle, waiting and all'],
  [['all', '--manual'], '--manual needs --listen'],
  [['all', '--listen', '--token', 'short'], 'a token has 16 characters or more'],
  [['all', '--pcap', 'no/such/folder.pcap'], 'cannot write the capture'],
])('%j is wrong usage', async (args, error) => {
  expect(await conformance(...args).ended).toMatchObject({ status: 2, stderr: expect.stringContaining(error) });
});

describe('over the air link', () => {
  test('a sound handset passes every test, and ours are marked as ours', async () => {
    const { connect, ended } = await listening('all', '--json');
    station(connect());
    const { status, stdout } = await ended;
    expect(status).toBe(0);
    expect(JSON.parse(stdout).results.map((it) => [it.subscriber, it.verdict, it.source.startsWith('ours')])).toEqual(
      [false, true, true, true].map((ours) => [IMSI, 'pass', ours]),
    );
  });

  test('one that ignores HOLD REJECT fails at step 7', async () => {
    const { connect, ended } = await listening('15.6.1');
    station(connect(), ({ hex }) => !hex?.startsWith('831a'));
    expect(await ended).toMatchObject({ status: 1, stdout: expect.stringContaining('FAIL at step 7') });
  });

  test('one that stays silent gets a verdict when the time is up', async () => {
    const { connect, ended } = await listening('15.6.1', '--timeout', '0.2');
    station(connect(), ({ prompt }) => !prompt);
    expect(await ended).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('expected SETUP, and nothing came'),
    });
  });

  test('a person can work the handset, and then the link has no extra frames', async () => {
    const { child, connect, ended } = await listening('15.6.1', '--manual');
    const frames = [];
    const request = station(connect(), (frame) => frames.push(frame) > 0);
    child.stderr.on('data', (text) => {
      if (text.includes('Call 123')) request({ type: 'call', to: '123' });
      if (text.includes('on hold')) request({ type: 'hold' });
      if (text.includes('Which way')) child.stdin.write(' Both\r\n');
    });
    expect((await ended).status).toBe(0);
    expect(frames.filter(({ prompt }) => prompt)).toEqual([]);
  });

  test('a wrong token and bad frames are refused, and a station that reconnects misses nothing', async () => {
    const { connect, ended } = await listening('15.6.1', '--timeout', '3');
    const [refusal] = await once(connect('', 'not-the-right-token'), 'error');
    expect(refusal.message).toContain('401');

    const frames = [];
    const collect = (socket) => socket.on('message', (text) => frames.push(JSON.parse(text)));
    const until = async (socket, found) => {
      while (!frames.some(found)) await once(socket, 'message');
    };
    const first = collect(connect());
    await once(first, 'open');
    const setup = { subscriber: IMSI, area: 1, hex: '03050401a05e038121f3' };
    first.send('{');
    first.send(
      JSON.stringify([
        { ...setup, seq: 1 },
        { seq: 2, subscriber: IMSI, area: 1, attach: { ssScreening: 1 } },
        { ...setup, seq: 3, hex: '0x' },
        { ...setup, seq: 4, subscriber: '262010000000008' },
        { ...setup, seq: 5 },
        { ...setup, seq: 5 },
      ]),
    );
    await until(first, ({ hex }) => hex === '8307');
    expect(frames.filter(({ error }) => error)).toEqual([
      { error: 'the message is not JSON' },
      { seq: 1, error: 'the handset must attach first' },
      { seq: 3, error: expect.stringContaining('hex') },
      { seq: 4, error: `the handset under test is ${IMSI}` },
    ]);

    frames.length = 0;
    const second = collect(connect('?after=2'));
    await until(second, ({ hex }) => hex);
    expect(frames).toEqual([{ hello: { network: '1-1', ack: 5 } }, { seq: 3, subscriber: IMSI, hex: '8307' }]);
    second.send(JSON.stringify(['031c', '032a'].map((hex, index) => ({ ...setup, seq: 6 + index, hex }))));
    expect((await ended).stdout).toContain('expected CONNECT ACKNOWLEDGE, got RETRIEVE');
  });

  test('without a handset, it gives up', async () => {
    const { ended } = await listening('15.6.1', '--wait', '0.1');
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no handset attached within 0.1 s'),
    });
  });
});
