business_holidays:
  label: Holidays that are not business days
  type: holidays
  rule: NWS Program Agreement
  unconfirmed: true
  value: federal
closure_days:
  label: Further days that are not business days
  type: dates
  rule: NWS Program Agreement
  unconfirmed: true
  value: []
season_report_days:
  label: Days after June 1 by which the summer's data is filed
  type: days
  rule: NWS Program Agreement
  help: >-
    152 days reach October 31. The Performance Verification Plan sets no date; take it from the program's
    agreements.
  unconfirmed: true
  value: 152
season_correction_days:
  label: Days after June 1 by which a denied season is filed again
  type: days
  rule: NWS Program Agreement
  help: >-
    213 days reach December 31. The Performance Verification Plan sets no date; take it from the program's
    agreements.
  unconfirmed: true
  value: 213
review_days:
  label: Days from receipt in which a submission is decided
  type: days
  rule: NWS Program Agreement
  help: The Performance Verification Plan sets no date; take it from the program's agreements.
  unconfirmed: true
  value: 30
certification_statement:
  label: Statements that the officer certifies for a project
  type: texts
  rule: Performance Verification Plan, Measurement and Verification Requirements
  help: >-
    These are the portal's own words. Replace them with the official text; a signature keeps the text that was
    signed.
  value:
    - I am an officer of the participant, authorized to certify for it.
    - I have read this submission. To my knowledge and belief, what it says is true and correct today.
    - >-
      The utility and its M&V vendor will have the trend data from commercial operation to the end of the contract,
      and access to the equipment that they need to meter.
season_certification_statement:
  label: Statements that the officer certifies for a season
  type: texts
  rule: Performance Verification Plan, Performance Assessment
  help: >-
    These are the portal's own words. Replace them with the official text; a signature keeps the text that was
    signed.
  value:
    - I am an officer of the participant, authorized to certify for it.
    - The readings in this report are those that the meters recorded. None was changed or left out.
    - Every parasitic load of the system is either netted in those readings or reported beside them.
