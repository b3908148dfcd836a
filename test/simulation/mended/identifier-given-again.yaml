title: A held call takes the identifier of a call that rang only when the radio has forgotten that
networks:
  north: { network: 204-1, areas: [{ id: 1 }, { id: 2 }] }
  east: { network: 262-2, areas: [{ id: 1, callIds: 2-2 }] }
subscribers: { alice: 204-1-1001, bob: { id: 204-1-1002, area: 2 }, carol: { id: 204-1-1003, area: 2 } }
given:
  - alice: { call: bob, duplex: true }
  - alice: hold
steps:
  - carol: { call: alice, hook: true }
  # East has no other identifier for the held call than that of the call that rang.
  - alice: { migrate: east }
  - alice: { tells: released, call: carol }
  - wait: 8s
  - alice: { hears: LOCATION CHANGE, changed: [{ oldCallId: 1, newCallId: 2 }] }
  - wait: 3m
  - alice: { heldCalls: [bob] }
