# EN 300 392-2 16.7.1 and 16.8. The reference radio has no groups, so this story sends the bits itself.
title: A radio registers with a group and asks to save energy
subscribers:
  alice: 204-1337-1001
steps:
  # ITSI attach, economy mode 1, group 77.
  - alice: { send: "24ca44c1c3c02405000004d0", bits: 94 }
  - alice:
      hears: D-LOCATION UPDATE ACCEPT
      energySavingInformation: 0
      groupAccept: { rejected: false, groups: [{ gssi: 77 }] }
  # A request for a group report.
  - alice: { send: "2f00", bits: 10 }
  - alice: { hears: D-ATTACH/DETACH GROUP IDENTITY, groups: [{ gssi: 77 }], groupReportResponse: 0 }
  # The network takes the radio for switched off, and so does not take its next group.
  - alice: { send: "22", bits: 8 }
  - alice: { send: "2e70090140000138", bits: 63 }
  - alice: { hears: D-LOCATION UPDATE COMMAND, groupReport: true }
