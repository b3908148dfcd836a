title: "agreement: a call that only the terminal has"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 3 }, timers: { call: 2min, talk: 30s } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 3 }, timers: { call: 2min, talk: 30s } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 }, timers: { call: 2min, talk: 30s } }
subscribers:
  n1: { id: 204-1-1001, area: 1 }
  n3: { id: 204-1-1003, area: 3, radio: literal }
  n5: { id: 204-1-1005, area: 2 }
  e1: { id: 262-2-1001, area: 2, radio: literal }
  s5: { id: 232-3-1005, area: 1, radio: literal }
steps:
  - n5: { call: n3, duplex: true }
  - n5: { migrate: east, area: 3 }
  - n5: { hold: n3 }
  - n5: { call: e1, duplex: true }
  - n5: { hold: e1 }
  - wait: 2s
  - n5: { call: n5, duplex: true }
  - wait: 2s
  - wait: 100ms
  - n5: { call: e1, duplex: true }
  - wait: 100ms
  - wait: 2s
  - s5: { migrate: north, area: 1 }
  - wait: 500ms
  - s5: { call: n1, duplex: true }
  - wait: 2s
  - n1: { hold: s5 }
  - n1: { call: s5, duplex: false }
  - wait: 6s
  - e1: { migrate: east, area: 3 }
  - n1: { call: s5, duplex: false }
  - wait: 100ms
  - e1: { hold: "1" }
  - wait: 45s
  - n1: { migrate: east, area: 2 }
  - e1: { delay: up, by: 200ms }
  - e1: { roam: 2 }
  - e1: { migrate: east, area: 1 }
  - wait: 45s
  - wait: 8m
