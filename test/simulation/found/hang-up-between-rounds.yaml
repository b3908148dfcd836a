title: "agreement: a call that only the network has"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { interrogation: false }, timers: { call: 2min } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 }, timers: { call: 2min } }
  mobile: { network: 262-10, kind: gsm, areas: [ { id: 1 }, { id: 2 }, { id: 3 } ] }
subscribers:
  n5: { id: 204-1-1005, area: 1, radio: literal }
  m8: { id: "262100000000008", msisdn: "49170008", area: 1, callWaiting: { provisioned: true, active: [ speech, facsimile ] }, forwarding: {} }
steps:
  - m8: { call: n5 }
  - n5: answer
  - south: { lag: north, by: 20ms }
  - n5: { hold: m8 }
  - n5: { migrate: south, area: 2 }
  - n5: { hangUp: m8 }
  - south: { lag: north, by: 0s }
  - wait: 45s
  - wait: 8m
