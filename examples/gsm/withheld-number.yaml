title: A number is withheld by default, shown on request, and hidden from a radio too
subscribers:
  ann: { id: "262010000000001", clir: byDefault }
  ben: "262010000000002"
  alice: 204-1337-1001
steps:
  - ann: { call: ben }
  - ben: { hears: SETUP, callingNumber: { presentation: restricted, digits: "" } }
  - ben: reject
  - ann: { call: ben, restricted: false }
  - ben: { hears: SETUP, callingNumber: ann }
  - ben: reject
  - ann: { call: alice }
  - alice: { hears: D-SETUP, notification: identityRestricted }
