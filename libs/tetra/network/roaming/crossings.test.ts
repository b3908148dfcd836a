import { ANN_HOLDS_BEN, areas, story } from '../stories.fixture.ts';

const apart = { a: { areas: areas() } };
const RETRIEVED = 'ann: { tells: RETRIEVE confirm, success: true }';

describe.each([
  ['roaming', '{ roam: 2 }'],
  ['a migration', '{ migrate: b }'],
])('what crosses %s takes effect once, and is told', (_, move) => {
  const crossed = (who, step) => `${who}: { delay: down, by: 100ms }; ${step}; ${who}: ${move}; wait: 20s`;

  story(
    'a hold',
    `ann: { call: ben, duplex: true }; ${crossed('ann', 'ann: hold')}
     ann: { tells: INVOKE confirm, success: true }; ben: { tells: nothing }; ann: retrieve; ${RETRIEVED}`,
    apart,
  );
  story(
    'a retrieval',
    `${ANN_HOLDS_BEN}; ${crossed('ann', 'ann: retrieve')}; ${RETRIEVED}; ben: { tells: nothing }`,
    apart,
  );
  story(
    'the notification of a hold',
    `ann: { call: ben, duplex: true }; ${crossed('ben', 'ann: hold')}; ben: { tells: INFORM 1 }`,
    apart,
  );
  story(
    'the notification of a retrieval',
    `${ANN_HOLDS_BEN}; ${crossed('ben', 'ann: retrieve')}; ben: { tells: INFORM 2 }`,
    apart,
  );
  story(
    'a notification to a user who holds the call too',
    `${ANN_HOLDS_BEN}; ${crossed('ann', 'ben: hold')}; ann: { tells: INFORM 1 }`,
    apart,
  );
  story(
    'the release of a held call',
    `${ANN_HOLDS_BEN}; ${crossed('ann', 'ben: hangUp')}; ann: { tells: released }; expect: allFreed`,
    apart,
  );
  story(
    'the release of one held call of two',
    `${ANN_HOLDS_BEN}; ann: { call: cy }; ann: hold; ${crossed('ann', 'ben: hangUp')}; ann: { tells: released, call: ben }`,
    apart,
  );
  story(
    'an interrogation',
    `${ANN_HOLDS_BEN}; ${crossed('ann', 'ann: interrogate')}; ann: { tells: INTERROGATE ACK, count: 1 }`,
    { ...apart, radio: 'reference' },
  );
  story('D-CONNECT', `ann: { call: ben, hook: true }; ${crossed('ann', 'ben: answer')}; ann: { tells: connected }`, {
    ...apart,
    radio: 'reference',
  });
});

describe('one lost LOCATION CHANGE loses no call', () => {
  const [roam, migrate] = [(area) => `{ roam: ${area} }`, (to) => `{ migrate: ${to} }`];
  for (const moves of [
    [migrate('b')],
    [roam(2), roam(3)],
    [roam(2), migrate('b')],
    [migrate('b'), migrate('c')],
    [migrate('b'), migrate('a')],
    [2, 3, 4, 1, 2, 3, 4].map(roam),
  ]) {
    for (const pause of ['1s', '11s']) {
      story(
        `${moves.join(' ')}, ${pause} apart`,
        `${ANN_HOLDS_BEN}; ann: { call: cy }; ann: hold; ann: { lose: down, only: LOCATION CHANGE }
         ${moves.map((move) => `ann: ${move}; wait: ${pause}`).join('; ')}; wait: 20s
         ann: { retrieve: ben }; ${RETRIEVED}; ben: { tells: INFORM 2 }; ann: { heldCalls: [cy] }`,
        apart,
      );
    }
  }

  story(
    'nor does a notification under the identifier that the radio never learnt',
    `${ANN_HOLDS_BEN}; ann: { lose: down, only: LOCATION CHANGE }; ann: { roam: 2 }; wait: 11s
     ben: hold; ann: { tells: INFORM 1 }; ann: { heldCalls: [ben] }`,
    apart,
  );
});

story(
  'a call that has moved does not take the identifier of one that has only just ended',
  `${ANN_HOLDS_BEN}; ann: { call: cy }; ann: hold; ann: { roam: 2 }; ann: { delay: down, by: 200ms }; ben: hangUp
   ann: { hangUp: ben }; wait: 8s; ann: { hears: LOCATION CHANGE }; ann: { heldCalls: [cy] }`,
  { a: { areas: areas({}, { callIds: '1-1' }) } },
);

describe('a party who is on hold', () => {
  const full = (area) => ({ a: { areas: areas({}, area) }, cy: { area: 2 } });

  story(
    'is queued in an area with no channel, and speaks once the call is retrieved and has one',
    `cy: { call: di, duplex: true }; ${ANN_HOLDS_BEN}; ben: { roam: 2 }; ben: { hears: D-CALL RESTORE, callStatus: queued }
     ann: retrieve; ben: { hears: D-INFO, notification: callOnHoldRetrieved, callStatus: queued }; ben: { hears: nothing }
     cy: hold; ben: { hears: D-TX GRANTED, grant: granted }
     cy: { retrieve: di, retry: false }; cy: { hears: RETRIEVE ACK, cause: congestion }`,
    full({ channels: 1 }),
  );

  story(
    'and finds no identifier is told of congestion, not that the holder has moved',
    `cy: { call: di, duplex: true }; ${ANN_HOLDS_BEN}; ben: { roam: 2 }; ben: { hears: D-RELEASE, cause: congestion }
     ann: { hears: D-RELEASE, cause: restorationFailed }`,
    full({ callIds: '201-201' }),
  );
});

story(
  'where a held call cannot roam, RETRIEVE confirm has a cause of 4.3',
  `${ANN_HOLDS_BEN}; ann: { roam: 2 }; ben: { tells: INFORM 3 }; wait: 10s
   ann: retrieve; ann: { tells: RETRIEVE confirm, cause: call already cleared }`,
  { a: { areas: areas(), hold: { locationChange: false } }, radio: 'reference' },
);

describe('a radio that hears an answer only after its move', () => {
  const thereAndBack = 'ann: { roam: 2 }; ann: { roam: 1 }; wait: 20s';

  story(
    'keeps a call that it has retrieved, though it restores nothing',
    `${ANN_HOLDS_BEN}; ann: { delay: up, by: 100ms }; ann: retrieve; ${thereAndBack}; ann: hold; ben: { tells: INFORM 1 }`,
    apart,
  );

  story(
    'still restores its call after a D-CALL RESTORE that was meant for the move before',
    `ann: { call: ben, duplex: true }; ann: { roam: 3 }; ann: { delay: down, by: 100ms, only: D-CALL RESTORE }; ann: { roam: 1 }
     ${thereAndBack}; ann: hold; ben: { tells: INFORM 1 }`,
    apart,
  );

  story(
    'gets D-CONNECT only once it has restored the call',
    `ann: { call: ben, hook: true }; ann: { delay: up, by: 1s, only: U-CALL RESTORE }; ann: { roam: 2 }; ben: answer
     ann: { hears: nothing }; wait: 1s; ann: { hears: D-CALL RESTORE }; ann: { hears: D-CONNECT }`,
    { ...apart, radio: 'reference' },
  );
});
