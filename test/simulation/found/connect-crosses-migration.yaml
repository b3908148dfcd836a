title: "calls kept: a radio gives one up on its timer setup"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 3 } }
subscribers:
  s2: { id: 232-3-1002, area: 2 }
  s4: { id: 232-3-1004, area: 2 }
steps:
  - north: { lag: south, by: 20ms }
  - east: { lag: south, by: 200ms }
  - s2: { attach: 2, in: north }
  - wait: 100ms
  - s4: { call: s2, duplex: true }
  - s4: { migrate: east, area: 1 }
  - wait: 45s
