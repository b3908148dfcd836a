import { explainFailure, junitReport, parseScenario, play } from '../index.ts';

const HEAD = `networks:
  west: { network: 204-1337, areas: [{ id: 1 }, { id: 2, callIds: 100-199 }] }
subscribers: { alice: 204-1337-1001, bob: 204-1337-1002, carol: 204-1337-1003 }
given:
  - alice: { call: bob, duplex: true }
steps:
`;
const run = (...steps) => play(parseScenario(HEAD + steps.map((step) => `  - ${step}\n`).join(''), 'a.yaml'));
const HOLD = 'alice: hold';

describe('the last of these steps fails', () => {
  test.each([
    ['another PDU', [HOLD, 'bob: { hears: D-RELEASE }'], ['D-INFO #2 + call put on hold']],
    [
      'another value',
      [HOLD, 'alice: { hears: INVOKE ACK, success: false }'],
      ['D-INFO #1 + INVOKE ACK success  { success: true }'],
    ],
    [
      'an absent field',
      [HOLD, 'alice: { hears: D-INFO, notification: 11 }'],
      ['D-INFO #1 + INVOKE ACK success  { notification: null }'],
    ],
    ['another call', [HOLD, 'bob: { tells: INFORM 1, call: carol }'], ['INFORM 1  { call: alice }']],
    [
      'a shorter list',
      [HOLD, 'alice: interrogate', 'alice: { tells: INTERROGATE ACK, calls: [] }'],
      [expect.stringContaining('party: bob')],
    ],
    ['one message twice', [HOLD, 'bob: { hears: D-INFO }', 'bob: { hears: D-INFO }'], ['nothing']],
    [
      'the wrong order',
      [HOLD, 'alice: { roam: 2 }', 'alice: { hears: D-FACILITY }', 'alice: { hears: D-LOCATION UPDATE ACCEPT }'],
      ['nothing'],
    ],
    ['what came before the last action', [HOLD, 'wait: 1s', 'bob: { hears: D-INFO }'], ['nothing']],
    [
      'what was told before the last two waits',
      [HOLD, 'wait: 1s', 'wait: 1s', 'bob: { tells: INFORM 1 }'],
      ['nothing'],
    ],
    [
      'what was told at once, twice',
      [HOLD, 'wait: 1s', 'bob: { tells: INFORM 1 }', 'bob: { tells: INFORM 1 }'],
      ['nothing'],
    ],
    ['silence', [HOLD, 'bob: { hears: nothing }'], ['D-INFO #2 + call put on hold']],
    ['another event', [HOLD, 'alice: { event: CallRetrieved }'], ['CallHeld: Put the call on hold']],
    ['other held calls', [HOLD, 'alice: { heldCalls: [carol] }'], ['[ bob ]']],
    [
      'all freed, in a network',
      [HOLD, 'expect: allFreed'],
      expect.arrayContaining(['west keeps call 1 (held) for alice']),
    ],
    [
      'all freed, in a terminal',
      ['bob: { lose: down }', 'alice: hangUp', 'expect: allFreed'],
      ["bob's terminal keeps its call 1"],
    ],
  ])('expecting %s', async (_, steps, came) => {
    expect((await run(...steps)).failure).toMatchObject({ line: 6 + steps.length, expectation: true, came });
  });

  test.each([
    [['carol: hold'], 'carol cannot do that: there is no call'],
    [['alice: { hold: carol }'], 'alice has no call with carol'],
    [['alice: retrieve'], 'alice has no call on hold'],
    [['alice: { roam: 9 }'], 'west refused the message: area: this network has no location area 9'],
    [['carol: withdraw', 'carol: withdraw'], 'west refused it: 204-1337-1003 is not provisioned'],
    [['west: crash', 'carol: provision'], 'west is down'],
    [[HOLD, 'bob: { lose: down }'], 'The story ended, and no such message had come'],
    [[HOLD, 'west: { crash: afterCommit }'], 'The story ended, and west had not committed again'],
  ])('%j', async (steps, reason) => {
    expect((await run(...steps)).failure).toMatchObject({ line: 6 + steps.length, expectation: false, reason });
  });
});

test('nothing overtakes a delayed message', async () => {
  const { failure } = await run(
    'bob: { delay: down, by: 2s }',
    HOLD,
    'alice: retrieve',
    'bob: { hears: nothing }',
    'wait: 2s',
    'bob: { tells: INFORM 1 }',
    'bob: { tells: INFORM 2 }',
  );
  expect(failure).toBeUndefined();
});

test('a call can be named by its number, and a code by its value', async () => {
  expect(await run('alice: { hold: 1 }', 'bob: { hears: D-INFO, call: 1, notification: 11 }')).toMatchObject({
    met: 1,
    failure: undefined,
  });
});

test('the ladder leaves out what is given, stops at the failure, and marks a loss', async () => {
  const { ladder } = await run('bob: { lose: down }', HOLD, 'bob: { hears: D-INFO }', 'alice: retrieve');
  expect(ladder.rungs.map(({ summary, lost }) => [summary, lost ?? false])).toEqual([
    ['U-INFO #1 + INVOKE', false],
    ['D-INFO #1 + INVOKE ACK success', false],
    ['D-INFO #2 + call put on hold', true],
  ]);
});

test('a failure is reported in words and in JUnit', async () => {
  const result = await run(HOLD, 'bob: { hears: D-INFO, notification: callOnHoldRetrieved }');
  expect(explainFailure(result).split('\n')).toEqual([
    'a.yaml:8: Not met',
    '  expected  bob: { hears: D-INFO, notification: callOnHoldRetrieved }',
    '  came      D-INFO #2 + call put on hold  { notification: callPutOnHold }',
  ]);
  const report = junitReport([{ ...result, title: '<a> & "b"\u0000', seconds: 1 }]);
  expect(report).toContain('tests="1" failures="1"');
  expect(report).toContain('name="&#60;a&#62; &#38; &#34;b&#34;\\u{0}"');
  expect(report).toContain('<failure message="Not met: bob: { hears: D-INFO');
});

describe('a story that ends with a request pending', () => {
  const LOST_HOLD = ['alice: { lose: down }', HOLD];

  test.each([
    ['{ hold: bob }', LOST_HOLD],
    ['{ hangUp: bob }', ['alice: { lose: up }', 'alice: hangUp']],
    ['{ call: carol }', [HOLD, 'alice: { lose: up }', 'alice: { call: carol }']],
    ['{ retrieve: bob }', [HOLD, 'alice: { delay: up, by: 1s }', 'alice: { roam: 2 }', 'alice: retrieve']],
  ])('fails, and names %s', async (request, steps) => {
    const reason = `The story ended with a request pending: alice awaits the answer to ${request}`;
    expect((await run(...steps)).failure).toMatchObject({ line: 6 + steps.length, reason });
  });

  test('passes if it says so, and only if that is true', async () => {
    expect((await run(...LOST_HOLD, 'alice: { awaits: hold }')).failure).toBeUndefined();
    expect((await run(HOLD, 'alice: { awaits: hold }')).failure).toMatchObject({ came: ['nothing'] });
  });
});

describe('raw bits start a call, and any element can be expected', () => {
  test('in TETRA', async () => {
    const steps = [
      'alice: hangUp',
      'alice: { send: 470800020007d4, bits: 56 }',
      'bob: { hears: D-SETUP, basicService: { communicationType: pointToPoint }, callingParty: { ssi: 1001 } }',
      'bob: answer',
      'alice: { hold: bob }',
      'alice: { hears: D-INFO, facilities: [{ pdu: INVOKE ACK, success: true }] }',
    ];
    expect(await run(...steps)).toMatchObject({ met: 2, failure: undefined });
    const other = await run(...steps.slice(0, 2), 'bob: { hears: D-SETUP, basicService: { encrypted: true } }');
    expect(other.failure).toMatchObject({ expectation: true });
  });

  test('in GSM, under the transaction identifier of the bits', async () => {
    const story = `subscribers: { ann: "262010000000001", ben: "262010000000002" }
steps:
  - ann: { send: 53050401a05e0791947100000020 }
  - ben: { hears: SETUP, callingNumber: { type: international, digits: 491700000001 } }
  - ben: answer
  - ann: { hold: ben }
  - ann: { hears: HOLD ACKNOWLEDGE, ti: { value: 5 } }
  - ben: { hears: FACILITY, facility: [{ operation: notifySS, callOnHold: true }] }
  - ann: hangUp
  - ben: { hears: DISCONNECT, cause: { value: normalClearing } }
`;
    expect(await play(parseScenario(story, 'a.yaml'))).toMatchObject({ met: 4, failure: undefined });
  });
});
