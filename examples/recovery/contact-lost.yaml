title: A station loses contact with a radio that holds a call
subscribers:
  alice: 204-1337-1001
  bob: 204-1337-1002
given:
  - alice: { call: bob, duplex: true }
  - alice: hold
steps:
  - alice: lose-contact
  - alice: { event: ContactLost }
  - bob: { event: CallCleared, reason: contactLost }
  - bob: { tells: released }
  # She is still registered.
  - bob: { call: alice, duplex: true }
  - alice: { tells: connected }
