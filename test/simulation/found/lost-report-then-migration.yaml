title: "right call: a call was hung up that its user is still in"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-24, channels: 2 }, { id: 2, callIds: 1-2 }, { id: 3, callIds: 1-12, channels: 2 } ], hold: { maxHeld: 3 }, timers: { call: 2min } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-2, channels: 2 }, { id: 2, callIds: 1-24 }, { id: 3, callIds: 1-4, channels: 2 } ], hold: { maxHeld: 7 }, timers: { call: 2min } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-2 }, { id: 2, callIds: 1-2, channels: 1 }, { id: 3, callIds: 1-8, channels: 2 } ], hold: { maxHeld: 3 }, timers: { call: 2min } }
subscribers:
  n5: { id: 204-1-1005, area: 3 }
  s6: { id: 232-3-1006, area: 3 }
steps:
  - s6: { lose: down, only: LOCATION CHANGE }
  - s6: { migrate: east, area: 2 }
  - s6: { call: n5, duplex: true, hook: true, restricted: false }
  - n5: answer
  - s6: { hold: n5 }
  - s6: { migrate: south, area: 2 }
  - s6: { migrate: east, area: 2 }
