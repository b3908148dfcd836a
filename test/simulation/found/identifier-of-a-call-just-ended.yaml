title: "right call: a call was hung up that its user is still in"
networks:
  north: { network: 204-1, areas: [ { id: 1, callIds: 1-2, channels: 1 }, { id: 2, callIds: 1-24, channels: 4 }, { id: 3, callIds: 1-2 } ], hold: { maxHeld: 3 } }
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-2, channels: 1 }, { id: 2, callIds: 1-4, channels: 2 }, { id: 3, callIds: 1-12, channels: 4 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-4 }, { id: 2, callIds: 1-24, channels: 4 }, { id: 3, callIds: 1-2, channels: 4 } ], hold: { maxHeld: 7 } }
subscribers:
  n8: { id: 204-1-1008, area: 1, radio: literal }
  e5: { id: 262-2-1005, area: 3, radio: literal }
  e7: { id: 262-2-1007, area: 3, radio: literal }
  s1: { id: 232-3-1001, area: 1 }
  s2: { id: 232-3-1002, area: 3 }
steps:
  - north: { lag: east, by: 50ms }
  - n8: { call: s1, duplex: true }
  - s1: { delay: up, by: 50ms }
  - n8: { hold: s1 }
  - e7: { roam: 1 }
  - south: { lag: north, by: 200ms }
  - n8: { migrate: east, area: 2 }
  - n8: { call: s2, duplex: false, hook: true, restricted: false }
  - wait: 500ms
  - s2: answer
  - s1: { delay: down, by: 20ms }
  - n8: { hold: s2 }
  - n8: { migrate: east, area: 1 }
  - e7: { call: e5, duplex: true, hook: true, restricted: false }
  - n8: { delay: down, by: 200ms }
  - s1: { migrate: east, area: 1 }
  - wait: 500ms
  - n8: { hangUp: "1" }
