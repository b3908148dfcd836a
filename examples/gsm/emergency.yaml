title: A user holds a call that was dialled with the trunk prefix, and calls 112
networks:
  core: { network: 234-15, kind: gsm, numbering: { countryCode: "44", trunkPrefix: "0", emergency: "447700900999" } }
subscribers:
  ann: { id: "234150000000001", msisdn: 447700900001 }
  ben: { id: "234150000000002", msisdn: 447700900002, autoAnswer: true }
  desk: { id: "234150000000999", msisdn: 447700900999, autoAnswer: true }
steps:
  - ann: { call: "07700900002" }
  - ben: { tells: connected }
  - ann: hold
  - ann: { call: "112" }
  - desk: { hears: SETUP, callingNumber: ann }
  - desk: { tells: connected }
