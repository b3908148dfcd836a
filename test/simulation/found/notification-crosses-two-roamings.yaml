title: "told: the affected user does not know of a hold"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-4 }, { id: 2, callIds: 1-12, channels: 2 }, { id: 3, callIds: 1-12, channels: 4 } ], hold: { maxHeld: 3 } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-4 }, { id: 2, callIds: 1-24 }, { id: 3, callIds: 1-2, channels: 4 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-8 }, { id: 2, callIds: 1-2, channels: 2 }, { id: 3, callIds: 1-8, channels: 1 } ], hold: { supported: false } }
subscribers:
  n3: { id: 204-1-1003, area: 3 }
  e3: { id: 262-2-1003, area: 3 }
  s3: { id: 232-3-1003, area: 1 }
steps:
  - n3: { call: e3, duplex: false }
  - s3: { attach: 3, in: east }
  - n3: detach
  - e3: { migrate: south, area: 1 }
  - s3: { call: e3, duplex: false }
  - s3: { hold: e3 }
  - s3: { delay: up, by: 20ms }
  - s3: { roam: 1 }
  - s3: { roam: 2 }
  - e3: { migrate: east, area: 1 }
  - e3: { hold: s3 }
  - wait: 45s
