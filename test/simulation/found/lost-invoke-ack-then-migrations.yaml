title: "calls kept: a radio gives one up on RestorationRefused, after one loss"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 3 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
subscribers:
  n4: { id: 204-1-1004, area: 2, radio: literal }
  n6: { id: 204-1-1006, area: 3, radio: literal }
  n8: { id: 204-1-1008, area: 3 }
  s6: { id: 232-3-1006, area: 2 }
steps:
  - n8: { call: n4, duplex: false }
  - s6: { migrate: east, area: 2 }
  - s6: { lose: down, only: INVOKE ACK }
  - s6: { call: n6, duplex: false, hook: true, restricted: false }
  - n6: answer
  - n8: { migrate: south, area: 1 }
  - s6: { hold: n6 }
  - n8: { migrate: east, area: 1 }
  - s6: { delay: up, by: 100ms }
  - s6: { migrate: east, area: 1 }
  - s6: { migrate: north, area: 2 }
  - wait: 100ms
