# EN 300 392-9 11.2; EN 300 392-12-12 table 9.
title: Messages that our own radio never sends do a call no harm
subscribers:
  alice: 204-1337-1001
  bob: 204-1337-1002
given:
  - alice: { call: bob, duplex: true }
steps:
  # Bob's INVOKE has no closing O-bit.
  - bob: { send: "4500094c06861c", bits: 55 }
  - bob: { hears: INVOKE ACK, success: true }
  - alice: { hears: D-INFO, notification: callPutOnHold }
  # A roaming update without restoration, from the area where he is already.
  - bob: { send: "2400", bits: 13 }
  - bob: { hears: D-LOCATION UPDATE ACCEPT }
  - alice: { hears: nothing }
  # Alice's U-DISCONNECT carries an SS PDU that ends too soon.
  - alice: { send: "4400043980f0c4e0", bits: 60 }
  - alice: { hears: ACTION NOT SUPPORTED }
  - bob: { hears: D-RELEASE, cause: userRequested }
  - expect: allFreed
