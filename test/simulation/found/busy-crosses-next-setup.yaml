title: "right call: a call was hung up that its user is still in"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-4, channels: 4 }, { id: 2, callIds: 1-4, channels: 4 }, { id: 3, callIds: 1-8 } ], hold: { maxHeld: 7 }, timers: { call: 2min, talk: 30s } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-12, channels: 4 }, { id: 2, callIds: 1-8, channels: 4 }, { id: 3, callIds: 1-4 } ], hold: { supported: false }, timers: { call: 2min, talk: 30s } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-4, channels: 1 }, { id: 2, callIds: 1-12, channels: 2 }, { id: 3, callIds: 1-24 } ], hold: { maxHeld: 7 }, timers: { call: 2min, talk: 30s } }
  mobile: { network: 262-10, kind: gsm, areas: [ { id: 1, channels: 1 }, { id: 2, channels: 4 }, { id: 3, channels: 4 } ] }
subscribers:
  n5: { id: 204-1-1005, area: 3 }
  e3: { id: 262-2-1003, area: 3 }
  e7: { id: 262-2-1007, area: 1 }
  s3: { id: 232-3-1003, area: 3, radio: literal }
  s8: { id: 232-3-1008, area: 1, radio: literal }
  m8: { id: "262100000000008", msisdn: "49170008", area: 1, callWaiting: { provisioned: true, active: [ speech, facsimile ] } }
steps:
  - n5: { roam: 2 }
  - e3: { migrate: north, area: 2 }
  - east: { lag: north, by: 50ms, againAfter: 700ms }
  - n5: { call: s8, duplex: false }
  - s8: { migrate: north, area: 3 }
  - s8: { roam: 2 }
  - s3: { migrate: north, area: 2 }
  - s3: { call: m8, duplex: true }
  - m8: { call: e3 }
  - m8: { hangUp: e3 }
  - e3: { delay: up, by: 200ms }
  - e3: { call: e7, duplex: false }
  - wait: 2s
