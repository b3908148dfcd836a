title: "calls kept: CallMigrationRefused for tooLate"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 }, timers: { call: 2min, talk: 30s } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { locationChange: false }, timers: { call: 2min, talk: 30s } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 }, timers: { call: 2min, talk: 30s } }
subscribers:
  n4: { id: 204-1-1004, area: 1 }
  s7: { id: 232-3-1007, area: 3 }
steps:
  - s7: { call: n4, duplex: false }
  - north: { lag: east, by: 50ms }
  - east: { lag: north, by: 50ms }
  - n4: { migrate: south, area: 2 }
  - n4: { migrate: east, area: 2 }
  - n4: { delay: down, by: 50ms }
  - n4: { roam: 1 }
  - wait: 100ms
