import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { phaseOf } from '#gsm/handset';
import { until } from '../../support/until.ts';
import { Air } from './gsmtap.ts';
import { Phone } from './phone.ts';
import { Program } from './program.ts';
import { type Hearing, talk } from './speech.ts';

export const CAPTURE = 'a-link.pcapng';
/** In seconds. The BSC's own 7 and 15 minutes would let no story see whether a silent connection is kept. */
export const BSC_INACTIVITY = { send: 2, giveUp: 7 };

const DEPLOYMENT = 'http://127.0.0.1:8080';
const TRIALS = 8;

/** A deployment, a-link, Osmocom's BSC, BTS and media gateway, and three phones. Its network is its own. */
export class Rig {
  readonly air = new Air();
  readonly ann = new Phone('ann', '001010000000001', '15550101', this.air);
  readonly ben = new Phone('ben', '001010000000002', '15550102', this.air);
  readonly cat = new Phone('cat', '001010000000003', '15550103', this.air);
  readonly phones = [this.ann, this.ben, this.cat];
  readonly programs;
  readonly #token = randomBytes(16).toString('hex');

  constructor(
    private readonly root: string,
    private readonly folder: string,
  ) {
    const osmocom = (name: string) => new Program(folder, name, [name, '-c', `${name}.cfg`]);
    this.programs = {
      capture: new Program(folder, 'dumpcap', ['dumpcap', '-q', '-i', 'lo', '-f', 'tcp port 5000', '-w', CAPTURE]),
      writer: this.swmi(['serve']),
      aLink: this.swmi(['a-link']),
      gateway: osmocom('osmo-mgw'),
      bsc: osmocom('osmo-bsc'),
      bts: osmocom('osmo-bts-virtual'),
    };
  }

  swmi(args: string[], env?: Record<string, string>): Program {
    const command = [process.execPath, join(this.root, 'dist/apps/cli/main.js'), ...args];
    return new Program(this.folder, `swmi-${args[0]}`, command, env);
  }

  async start(): Promise<void> {
    this.#writeSettings();
    const { capture, writer, aLink, gateway, bsc, bts } = this.programs;
    await capture.start().printed('File:');
    await Promise.all([writer.start().printed('This node is the writer'), aLink.start().printed('Listening')]);
    for (const phone of this.phones) await this.provision(phone);
    gateway.start();
    bsc.start();
    await aLink.printed('The BSC is in service');
    bts.start();
    await this.air.open();
  }

  async stop(): Promise<void> {
    const { aLink, writer, capture } = this.programs;
    for (const program of [aLink, writer, capture]) await program.stop();
  }

  async api<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    const headers = { authorization: `Bearer ${this.#token}` };
    const response = await fetch(`${DEPLOYMENT}/v1/${path}`, { method, headers, body: body && JSON.stringify(body) });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return (await response.json()) as Answer;
  }

  async provision({ imsi, number }: Phone, more?: object): Promise<void> {
    const callWaiting = { provisioned: true, active: ['speech'] };
    await this.api('PUT', `subscribers/${imsi}`, { msisdn: number, hold: true, callWaiting, ...more });
  }

  /** Waits until the phone's calls, oldest first, are in these phases. */
  async shows({ name, terminal }: Phone, ...phases: string[]): Promise<void> {
    await until(() => {
      const shown = terminal.state.calls.map((call) => phaseOf(terminal.state, call));
      assert.deepEqual({ [name]: shown }, { [name]: phases });
      return true;
    });
  }

  /** A change takes a moment to be heard, so it waits for a whole second in which no frame goes astray. */
  async hears(expected: Hearing): Promise<void> {
    let heard;
    for (let trial = 0; trial < TRIALS && !isDeepStrictEqual(heard, expected); trial++) heard = await talk(this.phones);
    assert.deepEqual(heard, expected);
  }

  /** Waits until no phone has a call or a channel, and the deployment has no call. */
  async isQuiet(): Promise<void> {
    for (const phone of this.phones) await this.shows(phone);
    await until(() => this.phones.every(({ radio }) => radio.isIdle));
    await until(async () => {
      assert.deepEqual((await this.api<{ items: object[] }>('GET', 'calls?live=true')).items, []);
      return true;
    });
  }

  #writeSettings(): void {
    const timers = ` sccp-timer ias ${BSC_INACTIVITY.send}\n sccp-timer iar ${BSC_INACTIVITY.giveUp}\n`;
    for (const name of ['osmo-bsc.cfg', 'osmo-bts-virtual.cfg', 'osmo-mgw.cfg']) {
      const text = readFileSync(join(this.root, 'examples/osmocom', name), 'utf8');
      writeFileSync(join(this.folder, name), text.replace(/^cs7 instance 0\n/m, `$&${timers}`));
    }
    const tokens = [
      { name: 'operator', role: 'operator', token: this.#token },
      { name: 'a-link', role: 'station', token: randomBytes(16).toString('hex') },
    ];
    const config = { network: '1-1', kind: 'gsm', areas: [{ id: 1 }], tokens };
    writeFileSync(join(this.folder, 'swmi.yaml'), JSON.stringify(config));
  }
}
