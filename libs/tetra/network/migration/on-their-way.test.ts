import { field } from '../../../../test/support/tetra-bits.ts';
import { ANN_HOLDS_BEN, sends, story } from '../stories.fixture.ts';

// Cal is at home in c, so b accepts him while his call with Ben is still on the slow link from a.
const HOLDING = 'cal: { migrate: a }; cal: { call: ben, duplex: true }; cal: hold';
const AHEAD = `${HOLDING}; a: { lag: b, by: 3s }; cal: { migrate: b }`;

describe("calls on their way are the radio's calls, 5.4.3.1", () => {
  story(
    'a new call waits for their list, and takes none of their identifiers',
    `${AHEAD}; cal: { call: bea, duplex: true }; cal: { hears: nothing }; wait: 3s; cal: { hears: D-CALL PROCEEDING, callId: 3 }
     cal: { hold: bea }; cal: { retrieve: ben }; ben: { tells: INFORM 2 }; bea: { tells: nothing }`,
  );

  story(
    'the steps of a story wait with it, and roaming then names each call once',
    `${AHEAD}; cal: { call: bea, duplex: true }; cal: { hold: bea }; cal: { roam: 2 }; wait: 12s; cal: { heldCalls: [ben, bea] }`,
    { b: { areas: [{ id: 1 }, { id: 2, callIds: '201-299' }] } },
  );

  story(
    'it is dropped if the radio goes on, and the held call follows',
    `${AHEAD}; cal: { call: bea, duplex: true }; cal: { migrate: c }; wait: 10s; bea: { hears: nothing }
     cal: { retrieve: ben }; ben: { tells: INFORM 2 }`,
  );

  story(
    'it is dropped if its user hangs up',
    `${AHEAD}; cal: { call: bea }; cal: { hangUp: bea }; wait: 10s; bea: { hears: nothing }; cal: { heldCalls: [ben] }`,
  );

  story(
    'it goes ahead at Tloc_change if the old SwMI stays silent',
    `${HOLDING}; a: { part: b }; cal: { migrate: b }; cal: { call: bea, duplex: true }
     wait: 7s; bea: { hears: nothing }; wait: 1s; cal: { tells: connected }`,
  );

  story(
    'they count towards the limit',
    `${AHEAD}; cal: { call: bea, duplex: true }; wait: 3s; cal: { hold: bea }
     cal: { hears: INVOKE ACK, cause: maximumReached }; cal: { heldCalls: [ben] }`,
    { cal: { maxHeld: 1 } },
  );

  story(
    'an interrogation lists them',
    `${AHEAD}; cal: interrogate; wait: 3s; cal: { tells: INTERROGATE ACK, count: 1 }`,
  );

  story(
    'they can be cleared by their old identifier',
    `${AHEAD}; ${sends('cal', `010 00100 ${field(1, 14)} 00001 0`)}; cal: { hears: nothing }
     wait: 3s; ben: { hears: D-RELEASE, cause: userRequested }; cal: { hears: D-RELEASE, callId: 1 }`,
  );

  story(
    'an incoming call waits, and is offered beside them',
    `${AHEAD}; bea: { call: cal, duplex: true }; cal: { hears: nothing }; wait: 3s; bea: { tells: connected }; cal: { heldCalls: [ben] }`,
  );

  story(
    'or finds the radio busy, if one of them is active',
    `${HOLDING}; cal: retrieve; a: { lag: b, by: 1s }; cal: { migrate: b }; bea: { call: cal }
     wait: 1s; bea: { hears: D-RELEASE, cause: calledPartyBusy }`,
  );

  story(
    'or is forgotten, if the caller gives up',
    `${AHEAD}; bea: { call: cal }; bea: hangUp; wait: 10s; cal: { heldCalls: [ben] }; cal: { hangUp: ben }; expect: allFreed`,
  );
});

describe('a radio that outruns its calls keeps them', () => {
  for (const route of ['b c b', 'b d b', 'b d b d b', 'b a b', 'b c d b c']) {
    story(
      `by way of ${route}`,
      `${HOLDING}; a: { lag: b, by: 3s }
       ${route.replace(/\w/g, 'cal: { migrate: $& }; wait: 100ms;')}
       wait: 20s; cal: retrieve; cal: { tells: RETRIEVE confirm, success: true }; cal: hangUp; wait: 20s; expect: allFreed`,
    );
  }
});

describe('a SwMI that the call no longer needs stops nothing, 5.4.2.1.1.4', () => {
  const BACK = `${ANN_HOLDS_BEN}; ann: { migrate: b }; ann: { migrate: a }; b: crash`;

  story(
    'a retrieval',
    `${BACK}; ann: retrieve; ben: { tells: INFORM 2 }; ann: hangUp; ben: { hears: D-RELEASE }; b: restart; wait: 10s; expect: allFreed`,
  );
  story('the release of the call while it is held', `${BACK}; ann: hangUp; ben: { hears: D-RELEASE }`);
  story("the other party's own hold", `${BACK}; ben: hold; ann: { tells: INFORM 1 }`);

  for (const [call, how] of [
    ['ann: { call: bea, duplex: true }', 'the caller'],
    ['bea: { call: ann, duplex: true }', 'the called user'],
  ]) {
    story(
      `${how} joins the other party`,
      `${call}; ann: hold; ann: { migrate: b }; a: crash; ann: retrieve; bea: { tells: INFORM 2 }`,
    );
    story(
      `${how} returns to the middle of the path`,
      `${call}; ann: hold; ann: { migrate: c }; ann: { migrate: d }; ann: { migrate: c }; d: crash; ann: retrieve; bea: { tells: INFORM 2 }`,
    );
  }

  story(
    'the held party follows the holder',
    `${ANN_HOLDS_BEN}; ann: { migrate: b }; ben: { migrate: b }; a: crash; ann: retrieve; ben: { tells: INFORM 2 }`,
  );

  story(
    "the caller comes to the called user's home, which passes the call on",
    'bea: { migrate: c }; ann: { call: bea, duplex: true }; ann: hold; ann: { migrate: b }; a: crash; ann: retrieve; bea: { tells: INFORM 2 }',
  );
});

story(
  'calls that overtake a slow registration outlast Tloc_change',
  `${HOLDING}; c: { lag: b, by: 9s }; cal: { migrate: b }; wait: 10s; cal: retrieve; ben: { tells: INFORM 2 }`,
);
