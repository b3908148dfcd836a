import { field } from '../../../../test/support/tetra-bits.ts';
import { areas, sends, story } from '../stories.fixture.ts';

const GRANTED = 'hears: D-TX GRANTED, grant: granted';
const roomy = { a: { areas: areas() } };

describe('on hold', () => {
  for (const [holder, held] of [
    ['ann', 'bea'],
    ['bea', 'ann'],
  ]) {
    story(
      `a demand that is queued when ${holder} holds is granted only after the retrieval`,
      `ann: { call: bea }; ann: cease; ${holder}: talk; ${held}: talk; ${holder}: hold
       ${holder}: cease; ${held}: { hears: nothing }; ${holder}: retrieve; ${held}: { ${GRANTED} }`,
    );
  }

  story(
    'a talker who is put on hold and moves is not granted speech by the restoration',
    `ben: { call: ann }; ann: hold; ben: { roam: 2 }; ben: { hears: D-CALL RESTORE, grant: notGranted }
     ann: retrieve; ann: talk; ann: { ${GRANTED} }`,
    roomy,
  );

  story(
    'nor is a party to a duplex call, who gets it back with the retrieval',
    `ann: { call: ben, duplex: true }; ann: hold; ben: { roam: 2 }; ben: { hears: D-CALL RESTORE, grant: queued }
     ann: retrieve; ben: { ${GRANTED} }`,
    roomy,
  );

  story(
    'a retrieval by U-TX DEMAND while both hold is notified in D-TX GRANTED, and grants nothing',
    `ann: { call: bea }; ann: hold; bea: hold; ann: { retrieve: bea, via: U-TX DEMAND }
     ann: { hears: D-TX GRANTED, grant: notGranted }
     bea: { hears: D-TX GRANTED, grant: notGranted, notification: callOnHoldRetrieved }`,
  );
});

describe('after a move, EN 300 392-2 14.5.1.2.4', () => {
  // Table 14.22: call 1, the request bit, SSI 102, clear speech.
  const restore = (bit) => sends('ann', `010 01110 ${field(1, 14)} ${bit} 01 ${field(102, 24)} 1 1 00000000 0`);
  for (const [bit, grant, other] of [
    [1, 'notGranted', 'granted'],
    [0, 'granted', 'queued'],
  ]) {
    story(
      `U-CALL RESTORE with request bit ${bit} leaves the talker ${grant}`,
      `ann: { call: ben }; ann: { lose: up, only: U-CALL RESTORE }; ann: { roam: 2 }; ${restore(bit)}
       ann: { hears: D-CALL RESTORE, grant: ${grant} }; ben: talk; ben: { hears: D-TX GRANTED, grant: ${other} }`,
      { ...roomy, radio: 'reference' },
    );
  }
});

describe('timers.talk', () => {
  const limited = { timers: { talk: '20s' } };

  story(
    'ends a turn that is never given back, and the next in the queue has a whole one',
    `ann: { call: bea }; wait: 15s; bea: talk; wait: 5s; ann: { hears: D-TX INTERRUPT }; bea: { ${GRANTED} }
     wait: 19s; bea: { hears: nothing }; wait: 1s; bea: { hears: D-TX CEASED }; ann: { hears: D-TX CEASED }`,
    { a: limited, b: limited },
  );

  story(
    'does not run on hold, or in a duplex call',
    `ann: { call: ben }; ann: hold; cy: { call: di, duplex: true }; wait: 1min; ann: { hears: nothing }; cy: { hears: nothing }
     ann: retrieve; wait: 20s; ann: { hears: D-TX INTERRUPT }`,
    { a: limited },
  );

  story('is no limit when left out', 'ann: { call: ben }; wait: 29min; ann: { hears: nothing }', {
    radio: 'reference',
  });
});
