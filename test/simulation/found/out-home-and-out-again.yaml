title: "right call: a call was hung up that its user is still in"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
subscribers:
  n2: { id: 204-1-1002, area: 3 }
  n3: { id: 204-1-1003, area: 3 }
steps:
  - n2: { roam: 1 }
  - n2: { call: n3, duplex: false, hook: true, restricted: false }
  - n3: answer
  - n2: { hold: n3 }
  - n2: { migrate: south, area: 2 }
  - n3: { roam: 2 }
  - south: { lag: north, by: 200ms }
  - n2: { migrate: north, area: 2 }
  - n2: { migrate: south, area: 2 }
  - wait: 500ms
