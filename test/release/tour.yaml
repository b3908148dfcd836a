# peer.long.test.ts plays this with every mix of released and present rules in the four networks.
title: Calls, holds and migrations go both ways between every two networks
networks:
  west: 204-1337
  east: 262-1001
  north: { network: 244-7, areas: [{ id: 1 }, { id: 2 }] }
  mobile: { network: 262-10, kind: gsm }
subscribers:
  alice: 204-1337-1001
  bob: 262-1001-1002
  carol: 244-7-1003
  ann: { id: "262100000000001", msisdn: 491700000001 }
steps:
  # The right to talk crosses the ISI, and both parties hold at once.
  - alice: { call: bob }
  - alice: cease
  - bob: talk
  - bob: { hears: D-TX GRANTED, grant: granted }
  - bob: cease
  - alice: hold
  - bob: { hears: D-INFO, notification: callPutOnHold }
  - bob: hold
  - alice: { hears: D-INFO, notification: callPutOnHold }
  - bob: retrieve
  - alice: { hears: D-INFO, notification: callOnHoldRetrieved }

  # Through the gateway, with a hold each way.
  - ann: { call: alice }
  - alice: { answer: ann }
  - ann: hold
  - alice: { hears: D-INFO, notification: callPutOnHold }
  - ann: retrieve
  - alice: hold
  - ann: { hears: notifySS, callOnHold: true }

  # Two held calls and an active one go round all three SwMIs, and one of the other parties moves too.
  - carol: { call: alice, duplex: true }
  - alice: { migrate: east }
  - alice: { heldCalls: [bob, ann] }
  - alice: hold
  - carol: { hears: D-INFO, notification: callPutOnHold }
  - bob: { migrate: north }
  - alice: { migrate: north }
  - alice: { roam: 2 }
  - wait: 11s
  - alice: { retrieve: bob }
  - bob: { hears: D-INFO, notification: callOnHoldRetrieved }
  - alice: hold
  - alice: { migrate: west }
  - alice: { heldCalls: [bob, ann, carol] }

  - alice: { retrieve: carol }
  - carol: { hears: D-INFO, notification: callOnHoldRetrieved }
  - carol: hangUp
  - alice: { retrieve: ann }
  - ann: { hears: notifySS, callOnHold: false }
  - alice: { hangUp: ann }
  - alice: { retrieve: bob }
  - bob: { hears: D-INFO, notification: callOnHoldRetrieved }
  - bob: hangUp

  # A visitor is called by way of their home, and then switches off.
  - carol: { call: bob, duplex: true }
  - bob: hold
  - carol: { hears: D-INFO, notification: callPutOnHold }
  - bob: detach
  - carol: { hears: D-RELEASE }
  - expect: allFreed
