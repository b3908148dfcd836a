title: "told: the affected user does not know of a retrieval"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
subscribers:
  n2: { id: 204-1-1002, area: 3 }
  n3: { id: 204-1-1003, area: 3 }
steps:
  - south: { lag: north, by: 100ms, againAfter: 700ms }
  - n2: { call: n3, duplex: true }
  - n3: { hold: n2 }
  - n2: { migrate: south, area: 2 }
  - n3: { retrieve: n2, via: U-INFO }
  - wait: 45s
