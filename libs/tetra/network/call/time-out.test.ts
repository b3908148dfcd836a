import { ANN_HOLDS_BEN, areas, story } from '../stories.fixture.ts';

const short = { a: { areas: areas(), timers: { call: '45s' } } };
const reset = (who, code) => `${who}: { hears: D-INFO, resetCallTimeout: true, callTimeout: ${code} }`;

story(
  'both radios are told of the suspension and of the restart, with the codes of table 14.50',
  `${ANN_HOLDS_BEN}; ${reset('ann', 0)}; ${reset('ben', 0)}
   wait: 10min; ben: { hears: nothing }
   ann: retrieve; ${reset('ann', 2)}; ${reset('ben', 2)}
   wait: 44s; ben: { hears: nothing }; wait: 2s; ben: { tells: released }`,
  short,
);

story(
  'D-TX GRANTED cannot carry the restart, so D-INFO follows it',
  `${ANN_HOLDS_BEN}; ann: { retrieve: ben, via: U-TX DEMAND }
   ann: { hears: D-TX GRANTED }; ${reset('ann', 2)}; ben: { hears: D-TX GRANTED }; ${reset('ben', 2)}`,
  short,
);

story(
  'it stays suspended while the other party holds too',
  `${ANN_HOLDS_BEN}; ben: hold; ann: retrieve; ${reset('ann', 0)}; ${reset('ben', 0)}
   wait: 10min; ben: retrieve; ben: { tells: RETRIEVE confirm, success: true }; ${reset('ann', 2)}`,
  short,
);

story(
  'a held party who missed the notification is told again before their time-out',
  `ann: { call: ben, duplex: true }; ben: { lose: down }; ann: hold
   wait: 44s; ben: { tells: INFORM 1 }; wait: 10min; ann: retrieve; ben: { tells: INFORM 2 }`,
  short,
);

story(
  'so is a holder whose time-out would come before they ask again',
  `ann: { call: ben, duplex: true }; wait: 42s; ann: { lose: down }; ann: hold
   wait: 1min; ann: { heldCalls: [ben] }`,
  short,
);

story(
  'an infinite time-out is signalled, and never ends the call',
  `ann: { call: ben, duplex: true }; ann: { hears: D-CONNECT, callTimeout: 0 }
   wait: 2d; ann: { hears: nothing }; ann: hold; ann: retrieve; ${reset('ben', 0)}; wait: 2d; ben: { hears: nothing }`,
  { a: { timers: { call: 'infinite' } } },
);

story(
  'such a call gets the time-out of the SwMI that it migrates to',
  `ann: { call: ben, duplex: true }; wait: 1h; ann: { migrate: b }
   wait: 119s; ben: { hears: nothing }; wait: 2s; ben: { hears: D-RELEASE, cause: timerExpiry }`,
  { a: { timers: { call: 'infinite' } }, b: { timers: { call: '2min' } } },
);
