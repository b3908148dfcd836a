title: "right call: a call was hung up that its user is still in"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-8, channels: 2 }, { id: 2, callIds: 1-4, channels: 1 }, { id: 3, callIds: 1-24, channels: 2 } ], hold: { supported: false } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-2, channels: 1 }, { id: 2, callIds: 1-2 }, { id: 3, callIds: 1-4, channels: 2 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-12 }, { id: 2, callIds: 1-4, channels: 4 }, { id: 3, callIds: 1-4, channels: 2 } ], hold: { maxHeld: 7 } }
subscribers:
  n3: { id: 204-1-1003, area: 1 }
  e3: { id: 262-2-1003, area: 2, radio: literal }
  e8: { id: 262-2-1008, area: 3, radio: literal }
steps:
  - north: { lag: east, by: 9s }
  - n3: { migrate: east, area: 2 }
  - wait: 70s
  - n3: { call: e8, duplex: true }
  - n3: { migrate: south, area: 1 }
  - n3: { hangUp: e8 }
  - n3: { call: e3, duplex: false, hook: true, restricted: false }
  - north: { lag: east, by: 0s }
  - wait: 45s
