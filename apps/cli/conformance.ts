import { randomBytes } from 'node:crypto';
import { access, constants } from 'node:fs/promises';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { InvalidArgumentError, type Command } from 'commander';
import type { Device, Operator, TestCase, TestResult } from '#gsm/conformance';
import { port } from './numbers.ts';
import { UsageError } from './usage-error.ts';

interface Options {
  listen?: number | true;
  token?: string;
  manual?: boolean;
  timeout?: number;
  wait?: number;
  pcap?: string;
  json?: boolean;
}

const LONGEST_WAIT_S = 86_400;
const DEFAULT_S = { timeout: 10, manualTimeout: 120, wait: 300 };

function seconds(text: string): number {
  const value = Number(text.replace(/s$/, ''));
  if (value > 0 && value <= LONGEST_WAIT_S) return value;
  throw new InvalidArgumentError(`Expected seconds, more than 0 and at most ${LONGEST_WAIT_S}.`);
}

/** The person at the keyboard, who reads the prompts of `--manual`. */
function consoleOperator(): Operator & { close(): void } {
  const input = createInterface({ input: process.stdin });
  const lines = input[Symbol.asyncIterator]();
  return {
    instruct: (text) => console.error(`>>> ${text}.`),
    async trafficChannel(echo) {
      if (echo) console.error('>>> Speak into the phone. If you hear yourself, speech passes both ways.');
      for (;;) {
        console.error('>>> Which way does speech pass? Type both, up, down or none.');
        const line = await lines.next();
        if (line.done) return undefined;
        const way = line.value.trim().toLowerCase();
        if (!['both', 'up', 'down', 'none'].includes(way)) continue;
        return { uplink: way === 'both' || way === 'up', downlink: way === 'both' || way === 'down' };
      }
    },
    close: () => input.close(),
  };
}

async function overTheLink(options: Options, run: (device: Device) => Promise<void>): Promise<void> {
  const { LinkedDevice, listen } = await import('#gsm/conformance');
  const { timeout = options.manual ? DEFAULT_S.manualTimeout : DEFAULT_S.timeout, wait = DEFAULT_S.wait } = options;
  const token = options.token ?? randomBytes(16).toString('hex');
  const operator = options.manual ? consoleOperator() : undefined;
  const device = new LinkedDevice(timeout * 1000, operator);
  let link;
  try {
    link = await listen(device, typeof options.listen === 'number' ? options.listen : 0, token);
    console.error(`Waiting for a handset at ${link.url}${options.token ? '' : ` with the token ${token}`}`);
    if (!(await device.attached(wait * 1000))) throw new Error(`no handset attached within ${wait} s`);
    await run(device);
  } finally {
    operator?.close();
    await link?.close();
  }
}

function choose(all: readonly TestCase[], names: string[]): TestCase[] {
  return names.flatMap((name) => {
    const chosen = all.filter(({ id }) => name === 'all' || name === id);
    if (chosen.length > 0) return chosen;
    throw new UsageError(`there is no test "${name}": choose from ${all.map(({ id }) => id).join(', ')} and all`);
  });
}

async function check(options: Options): Promise<void> {
  const { SHORTEST_TOKEN } = await import('#config');
  const stray = (['token', 'manual', 'timeout', 'wait'] as const).find((name) => options[name] !== undefined);
  if (stray && options.listen === undefined) throw new UsageError(`--${stray} needs --listen`);
  if (options.token !== undefined && options.token.length < SHORTEST_TOKEN) {
    throw new UsageError(`a token has ${SHORTEST_TOKEN} characters or more`);
  }
}

async function conformance(names: string[], options: Options): Promise<void> {
  const { formatResult, referenceDevice, runTest, TEST_CASES } = await import('#gsm/conformance');
  const { pcap } = await import('#log/capture');
  const { checkOutFile, writeOutFile } = await import('./out-file.ts');
  const tests = choose(TEST_CASES, names);
  await check(options);
  const path = options.pcap ?? `conformance-${[...new Set(names)].join('-')}.pcap`;
  // Checked before the test, so that a bad path does not waste a run with a real handset.
  const capture = { flag: '--pcap', path };
  await Promise.all([checkOutFile(capture), path.startsWith('/dev/') || access(dirname(path), constants.W_OK)]).catch(
    (error: Error) => {
      throw new UsageError(`cannot write the capture: ${error.message}`);
    },
  );

  const results: TestResult[] = [];
  const run = async (device: Device) => {
    for (const test of tests) {
      const result = await runTest(test, device);
      results.push(result);
      if (!options.json) console.log(`${formatResult(result)}\n`);
    }
  };
  await (options.listen === undefined ? run(referenceDevice()) : overTheLink(options, run));
  await writeOutFile(capture, [pcap(results.flatMap(({ air }) => air))]);
  console.log(options.json ? JSON.stringify({ pcap: path, results }, null, 2) : `Capture: ${path}`);
  if (results.some(({ verdict }) => verdict !== 'pass')) process.exitCode = 1;
}

export function conformanceCommand(program: Command): void {
  program
    .command('conformance')
    .description('Test a GSM handset: the reference one, or yours over the air link')
    .argument('<test...>', '15.6.1 (TS 34.123-1); our own retrieval, shuttle and waiting; or all')
    .option('--pcap <file>', 'where to write the capture (default: conformance-TEST.pcap)')
    .option('--json', 'print JSON')
    .option('--listen [port]', 'test the handset that attaches at ws://127.0.0.1:PORT/v1/air (default: any)', port)
    .option('--token <token>', "the station's token (default: a random one, which is printed)")
    .option('--manual', 'prompt a person at this terminal, and send no prompt frames')
    .option(
      '--timeout <seconds>',
      `to wait for each message (default: ${DEFAULT_S.timeout}; ${DEFAULT_S.manualTimeout} with --manual)`,
      seconds,
    )
    .option('--wait <seconds>', `to wait for the handset to attach (default: ${DEFAULT_S.wait})`, seconds)
    .action(conformance);
}
