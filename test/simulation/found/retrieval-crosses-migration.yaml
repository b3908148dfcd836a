title: "told: the affected user does not know of a hold"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { migration: false } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
subscribers:
  n1: { id: 204-1-1001, area: 1, radio: literal }
  n5: { id: 204-1-1005, area: 1, radio: literal }
steps:
  - n5: { call: n1, duplex: false }
  - n5: { delay: up, by: 100ms }
  - n5: { hold: n1 }
  - n1: { delay: up, by: 100ms }
  - n1: { migrate: south, area: 1 }
  - wait: 45s
