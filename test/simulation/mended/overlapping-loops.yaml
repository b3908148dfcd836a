title: Of two loops that one party makes, the second waits for the first
networks:
  north: { network: 204-1, areas: [{ id: 1 }, { id: 2 }, { id: 3 }] }
  east: { network: 262-2, areas: [{ id: 1 }, { id: 2 }, { id: 3 }] }
  south: { network: 232-3, areas: [{ id: 1 }, { id: 2 }, { id: 3 }] }
subscribers:
  bob: { id: 204-1-1002, area: 3 }
  alice: { id: 262-2-1002, area: 2 }
steps:
  - alice: { call: bob, duplex: true }
  - alice: { migrate: north, area: 3 }
  - north: { lag: east, by: 300ms, againAfter: 700ms }
  - alice: { migrate: east, area: 3 }
  - wait: 500ms
  - alice: { migrate: south, area: 2 }
  - alice: { migrate: north, area: 2 }
  - alice: { migrate: east, area: 2 }
  - wait: 500ms
  - alice: { migrate: south, area: 1 }
  # The first PATH CLEARING is still on its way. The second used to close its loop within one stream.
  - bob: { hold: alice }
  - wait: 1s
  - alice: { tells: INFORM 1 }
  - north: { lag: east, by: 0s }
  - wait: 20s
  - bob: { heldCalls: [alice] }
