import { once } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { pino } from 'pino';
import { WebSocketServer } from 'ws';
import { VirtualClock } from '#core/engine';
import { startALink } from '#links/a-interface';
import { completeLayer3, hex, pagingResponse, ScriptedBsc, serviceRequest } from './scripted-bsc.ts';

export const [ANN, BEN, CAT] = ['262010000000001', '262010000000002', '262010000000003'];

/** The MSC on real sockets and a virtual clock, between scripted BSCs and a scripted deployment. */
class Bench {
  clock = new VirtualClock();
  logged = [];
  bscs = [];
  /** Whether the deployment acknowledges what it gets. */
  stores = true;
  #uplinks = [];
  #position = 0;

  async start() {
    this.server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(this.server, 'listening');
    const linked = once(this.server, 'connection');
    this.msc = await startALink({
      listen: { host: '127.0.0.1', port: 0 },
      deployment: { urls: `ws://127.0.0.1:${this.server.address().port}`, token: 'token' },
      log: pino({}, { write: (line) => this.logged.push(JSON.parse(line)) }),
      clock: this.clock,
    });
    [this.link] = await linked;
    this.link.on('message', (data) => {
      this.#uplinks.push(...JSON.parse(data));
      this.lastSeq = this.#uplinks.at(-1).seq;
      if (this.stores) this.link.send(JSON.stringify({ ack: this.lastSeq }));
    });
    this.link.send(JSON.stringify({ hello: { network: '262-1', ack: 0 } }));
    this.bsc = await this.addBsc();
    this.first = await this.uplinks();
  }

  connect() {
    this.bscs.push(new ScriptedBsc(this.msc.port));
    return this.bscs.at(-1);
  }

  addBsc = () => this.connect().start();

  /** Resolves once all that is under way, in either direction, has arrived. */
  async settle() {
    for (let round = 0; round < 2; round++) {
      await Promise.all(this.bscs.map((bsc) => bsc.settle()));
      await turn();
      this.link.ping();
      await once(this.link, 'pong');
    }
  }

  async wait(seconds) {
    await this.clock.runUntil(this.clock.now() + seconds * 1000, () => this.settle());
  }

  /** What the deployment has been sent since it was last asked, without the numbers. */
  async uplinks() {
    await this.settle();
    return this.#uplinks.splice(0).map(({ seq, ...frame }) => frame);
  }

  /** Sends the frames: a text is a layer 3 message. */
  async down(subscriber, ...frames) {
    for (const frame of frames) {
      const content = typeof frame === 'string' ? { hex: hex(frame) } : frame;
      this.link.send(JSON.stringify({ seq: ++this.#position, subscriber, ...content }));
    }
    await this.settle();
  }

  async open(layer3, { bsc = this.bsc, lac = 1 } = {}) {
    const connection = bsc.open(completeLayer3(layer3, lac));
    await this.settle();
    return connection;
  }

  /** A handset that has sent SETUP, with nothing left to hear on either side. */
  async calling(imsi, where) {
    const connection = await this.open(serviceRequest(imsi), where);
    connection.say('0345 0401a0 5e0281f1');
    await this.uplinks();
    return connection;
  }

  /** Likewise, one that has been paged and sent SETUP. */
  async called(imsi, where) {
    await this.down(imsi, '0305');
    const connection = await this.open(pagingResponse(imsi), where);
    await this.uplinks();
    connection.heard();
    for (const bsc of this.bscs) bsc.heard();
    return connection;
  }

  async stop() {
    this.stores = true;
    this.link.send(JSON.stringify({ ack: this.lastSeq }));
    await this.msc.stop();
    for (const { socket } of this.bscs) socket.destroy();
    await new Promise((closed) => this.server.close(closed));
  }
}

/** Gives each test a bench of its own. An error in the log fails the test: it is an exception that was caught. */
export function eachOnBench(take) {
  let bench;
  beforeEach(async () => {
    await (bench = new Bench()).start();
    take(bench);
  });
  afterEach(async () => {
    await bench.stop();
    expect(bench.logged.filter(({ level }) => level >= 50)).toEqual([]);
  });
}
