import { field } from '../../../../test/support/tetra-bits.ts';
import { sends, story } from '../stories.fixture.ts';

// Table 14.30: a clear simplex speech call.
const setup = (hook, ssi) => sends('ann', `010 00111 0000 ${hook} 0 00000000 0 0000 00 01 ${field(ssi, 24)} 0`);
const reference = { radio: 'reference' };

story(
  'U-SETUP comes again while the call rings',
  `ann: { lose: down, count: 2 }; ann: { call: ben, hook: true }; ${setup(1, 102)}
   ann: { hears: D-CALL PROCEEDING, callId: 1 }; ann: { hears: D-ALERT }; ben: { hears: nothing }
   ben: answer; ann: { tells: connected }`,
  reference,
);

story(
  'U-SETUP comes again when the call is connected',
  `ann: { lose: down, count: 2 }; ann: { call: ben }; ${setup(0, 102)}
   ann: { hears: D-CONNECT, callId: 1, grant: granted }; ben: { hears: nothing }`,
  reference,
);

story(
  'U-SETUP to someone else is no repeat',
  `ann: { call: ben }; ${setup(0, 103)}; ann: { hears: D-RELEASE, cause: concurrentSetupNotSupported }`,
  reference,
);

story(
  'U-TX CEASED comes again',
  `ann: { call: ben }; ann: cease; ${sends('ann', `010 01001 ${field(1, 14)} 0`)}
   ann: { hears: D-TX CEASED }; ben: { hears: nothing }`,
  reference,
);

story(
  'RETRIEVE comes again after the other party has put the call on hold',
  `ann: { call: ben, duplex: true }; ann: hold; ann: { lose: down }; ann: retrieve; ben: hold
   wait: 6s; ann: { tells: RETRIEVE confirm, success: true }; ben: { heldCalls: [ann] }`,
);

story(
  'U-DISCONNECT comes long after a D-RELEASE that was lost',
  `ann: { call: ben }; ann: hold; ann: { lose: down }; ben: hangUp; wait: 5min
   ann: { hangUp: ben }; ann: { hears: D-RELEASE, cause: userRequested }; expect: allFreed`,
);

for (const [loser, holder, lost] of [
  ['ann', 'ben', 'D-CONNECT'],
  ['ben', 'ann', 'D-CONNECT ACKNOWLEDGE'],
]) {
  story(
    `a lost ${lost} costs no call that is then put on hold`,
    `${loser}: { lose: down, only: ${lost} }; ann: { call: ben, duplex: true }; ${holder}: hold; wait: 5min
     ${holder}: retrieve; ${loser}: { tells: INFORM 2 }`,
  );
}
