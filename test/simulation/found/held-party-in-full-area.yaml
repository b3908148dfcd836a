title: "calls kept: CallCleared for restorationFailed"
networks:
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-2, channels: 2 }, { id: 2, callIds: 1-4, channels: 2 }, { id: 3, callIds: 1-4, channels: 2 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-12, channels: 2 }, { id: 2, callIds: 1-4 }, { id: 3, callIds: 1-4, channels: 2 } ], hold: { maxHeld: 3 } }
subscribers:
  e3: { id: 262-2-1003, area: 3, radio: literal }
  e8: { id: 262-2-1008, area: 3, radio: literal }
  s2: { id: 232-3-1002, area: 1, radio: literal }
  s3: { id: 232-3-1003, area: 3, radio: literal }
steps:
  - s3: { call: s2, duplex: false }
  - s2: { migrate: east, area: 1 }
  - s3: { hold: s2 }
  - e3: { call: e8, duplex: true }
  - s2: { roam: 3 }
