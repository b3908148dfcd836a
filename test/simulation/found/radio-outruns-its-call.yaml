title: "calls kept: a radio gives one up on RestorationRefused"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
subscribers:
  e5: { id: 262-2-1005, area: 1, radio: literal }
  s6: { id: 232-3-1006, area: 1 }
steps:
  - s6: { call: e5, duplex: true }
  - s6: { migrate: north, area: 2 }
  - north: { lag: south, by: 200ms, againAfter: 700ms }
  - s6: { migrate: south, area: 2 }
  - s6: { migrate: north, area: 3 }
  - wait: 2s
