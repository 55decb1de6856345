certification_statement:
  label: Statements that the officer certifies with a plan
  type: texts
  rule: M-MVDR §17.2
  help: &own_words >-
    These are the portal's own words. Replace them with the official text; a signature keeps the text that was signed.
  value:
    - &authority I am authorized to certify for the Project Sponsor, and I know that the ISO relies on this certification.
    - &truth I have read this submission. To my knowledge and belief, what it says is true and correct today.
    - The Project Sponsor has the right to offer these demand reductions, and nobody else offers them.
    - The Project Sponsor will measure, validate, keep and report its data as this plan says.
monthly_statement:
  label: Statements that the officer certifies with a month's performance
  type: texts
  rule: M-MVDR §12.2, §13.2
  help: *own_words
  value:
    - *authority
    - *truth
    - The performance was determined as the approved plan says, from measures that were in service in the month.
    - No data that failed validation was used, and no zero stands in for a missing reading.
    - This report names every estimate and its method, and every adjustment to a baseline.
annual_statement:
  label: Statements that the officer certifies with an Annual Certification
  type: texts
  certified: true
  rule: M-MVDR §14.2(1)
  help: *own_words
  value:
    - *authority
    - *truth
    - >-
      Apart from the deviations that this certification lists, the projects for which the Project Sponsor asks to be paid
      still perform as the approved Measurement and Verification Documents say.
    - The attached certificate comes from an independent party, and has not been altered.
