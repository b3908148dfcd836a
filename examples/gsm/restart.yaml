title: A handset loses power with a call on hold, and the call is cleared when it is back
subscribers:
  ann: "262010000000001"
  ben: "262010000000002"
given:
  - ben: { call: ann }
  - ann: answer
  - ann: hold
steps:
  - ann: { lose: up }
  - ann: detach
  - ann: attach
  - ann: { hears: STATUS ENQUIRY }
  - ben: { hears: DISCONNECT, cause: temporaryFailure }
  - expect: allFreed
