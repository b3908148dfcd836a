title: "one identifier: CallInitiated gives one that names another call"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 3 } }
subscribers:
  n3: { id: 204-1-1003, area: 2, radio: literal }
  e8: { id: 262-2-1008, area: 2, radio: literal }
steps:
  - n3: { call: e8, duplex: false }
  - e8: { hold: n3 }
  - e8: { migrate: south, area: 2 }
  - e8: { migrate: north, area: 1 }
  - north: { lag: south, by: 100ms }
  - e8: { migrate: south, area: 3 }
  - e8: { call: e8, duplex: false }
