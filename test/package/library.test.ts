import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { swmi, TOKENS, useNodes } from '../support/node.ts';

const ROOT = join(__dirname, '../..');
const serve = useNodes();

/** Runs a program at the top of the package, where `swmi` names the package itself, through its `exports`. */
const output = (program, env = {}) =>
  promisify(execFile)(process.execPath, ['--input-type=module', '--eval', program], {
    cwd: ROOT,
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined, ...env },
    timeout: 50_000,
  }).then(({ stdout }) => stdout);

const names = (text) => text.trim().split(/\s+/).sort();
const airLink = {
  values: 'AirLinkClient LinkFull LinkRefused TerminalDriver',
  types: `AirLinkEvents AirLinkOptions DownlinkFrame DriverOptions ErrorFrame Heard LiveTerminal Passage RegistrationFrame
    Report Reset SpeechFrame Want Step Terminal
    Transmission Uplink`,
};

// Programs rely on these. A name may be added; none may be removed or renamed.
const PUBLIC = {
  swmi: { values: `${airLink.values} gsm tetra`, types: airLink.types },
  'swmi/air-link': airLink,
  'swmi/tetra': {
    values: `DecodeError decodeDownlink decodeSs decodeUplink encodeDownlink encodeSs encodeUplink explain summarize
      formatItsi formatNetwork parseItsi parseNetwork CallStatus ClirControl CommunicationType DemandPriority
      DisconnectCause InterrogationFailure InvocationFailure LocationAcceptType LocationUpdateType Notification
      RejectCause RetrievalFailure TransmissionGrant createRadio currentCall heldCalls radio`,
    types: `Address Bits Direction DownlinkInput DownlinkPdu Explanation Itsi Named SsInput SsPdu UplinkInput UplinkPdu
      OtherElement HoldState RadioCall RadioIndication RadioOptions RadioRequest RadioState`,
  },
  'swmi/gsm': {
    values: `DecodeError decodeDownlink decodeUplink encodeDownlink encodeUplink explain replyTi summarize BearerService
      CallState Cause HoldState Location MultipartyState NumberType Presentation Problem Signal SsCode SsError
      SsNotification SsStatus Teleservice createHandset handset phaseOf`,
    types: `Component Direction DownlinkMessage Explanation Named Octets TransactionId UplinkMessage HandsetCall
      HandsetIndication HandsetOptions HandsetPhase HandsetRequest HandsetState`,
  },
};

function declaredBy(entry) {
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const file = join(ROOT, exports[entry.replace('swmi', '.')].types);
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(({ name }) => name);
}

test.each(Object.entries(PUBLIC))('%s exports what was promised, and no more', async (entry, { values, types }) => {
  expect(names(await output(`console.log(...Object.keys(await import('${entry}')))`))).toEqual(names(values));
  expect(declaredBy(entry).sort()).toEqual(names(`${values} ${types}`));
});

test('nothing else in the package can be imported', async () => {
  await expect(output("import 'swmi/dist/libs/core/engine/index.js'")).rejects.toThrow('ERR_PACKAGE_PATH_NOT_EXPORTED');
});

test('importing it loads neither Nest nor PostgreSQL', async () => {
  const hook = `import { writeSync } from 'node:fs';
    export const resolve = (name, context, next) => {
      if (context.parentURL?.includes('/dist/libs/') && !/^(node:|[.#])/.test(name)) writeSync(1, name + ' ');
      return next(name, context);
    };`;
  const loaded = await output(`import { register } from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    await import('swmi');`);
  expect([...new Set(names(loaded))]).toEqual(['asn1js', 'lru-cache', 'tinyqueue', 'ws']);
});

test("the manual's sample holds and retrieves a call", async () => {
  const manual = readFileSync(join(ROOT, 'docs/links.md'), 'utf8');
  const [, provision, sample, printed] =
    /## Library.*?`swmi (subscribers .*?)`.*?```js\n(.*?)```\s+```text\n(.*?)```/s.exec(manual);
  const node = await serve();
  for (const ssi of ['1001', '1002']) {
    const args = [...provision.replace('1001', ssi).split(' '), '--config', node.configFile];
    expect(await swmi(args)).toMatchObject({ status: 0 });
  }
  expect(await output(sample, { SWMI_URL: node.url, STATION_TOKEN: TOKENS['site-1'] })).toBe(printed);
});
