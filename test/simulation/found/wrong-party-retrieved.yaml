title: "right call: a retrieval that nobody asked for"
networks:
  east: { network: 262-2, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
  south: { network: 232-3, areas: [ { id: 1, callIds: 1-200 }, { id: 2, callIds: 1-200 }, { id: 3, callIds: 1-200 } ], hold: { maxHeld: 7 } }
subscribers:
  e6: { id: 262-2-1006, area: 3, radio: literal }
  e7: { id: 262-2-1007, area: 3, radio: literal }
  s6: { id: 232-3-1006, area: 3, radio: literal }
  s7: { id: 232-3-1007, area: 3, radio: literal }
steps:
  - e6: { call: e7, duplex: true }
  - e6: { hold: e7 }
  - e6: { call: s7, duplex: false, hook: true, restricted: false }
  - s7: answer
  - e6: { hold: s7 }
  - e6: { call: s6, duplex: true }
  - e6: { hold: s6 }
  - e6: { migrate: east, area: 1 }
  - e6: { migrate: south, area: 3 }
  - e6: { delay: down, by: 20ms }
  - e6: { migrate: east, area: 3 }
  - e6: { migrate: south, area: 3 }
  - wait: 2s
  - e6: { retrieve: s7, via: U-INFO }
  - e6: { migrate: east, area: 1 }
  - e6: { migrate: south, area: 2 }
