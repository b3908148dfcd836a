title: A radio whose calls have yet to be announced is not called yet
networks: { north: 204-1, east: 262-2 }
subscribers: { alice: 204-1-1001, bob: 204-1-1002, carol: 204-1-1003 }
given:
  - alice: { migrate: east }
  - alice: { call: bob, duplex: true }
steps:
  - east: { lag: north, by: 1s }
  - alice: { migrate: north }
  # North knows neither that Alice has an active call, nor by which identifier.
  - carol: { call: alice }
  - alice: { hears: nothing }
  - wait: 3s
  - carol: { hears: D-RELEASE, cause: calledPartyBusy }
  - alice: { tells: restored, call: bob }
