title: A handset does not answer its paging, so the call is forwarded at once
subscribers:
  ann: { id: "262010000000001", forwarding: { notReachable: 491700000099 } }
  ben: "262010000000002"
  desk: { id: "262010000000099", msisdn: 491700000099, autoAnswer: true }
steps:
  - ann: { lose: down, count: 2 }
  - ben: { call: ann }
  - ann: miss-paging
  - ann: { event: CallForwarded, reason: notReachable }
  - ben: { tells: connected }
