title: "calls kept: a radio gives one up on its timer change, after one loss"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
subscribers:
  n2: { id: 204-1-1002, area: 2 }
  e3: { id: 262-2-1003, area: 3 }
steps:
  - n2: { call: e3, duplex: false }
  - n2: { hold: e3 }
  - n2: { lose: down, only: LOCATION CHANGE }
  - n2: { migrate: east, area: 2 }
  - wait: 20s
