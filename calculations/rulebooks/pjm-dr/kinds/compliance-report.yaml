label: Compliance report
order: 30
rule: RAA Schedule 6 §K
filed_for: month
help: The metered load of your registrations in each event and test that the operator declared in a month.
file_by: event_data_due
resubmit_by: compliance_review_due
decide_by: compliance_review_due
revisable: true
revise_by: event_data_due
valuation: pjm.dr.value
certification: event_certification_statement

values:
  - {key: average_mw, label: Average reduction, rule: RAA Schedule 6 §K, claimed: false, signed: true}
  - {key: commitment_mw, label: Average commitment, rule: RAA Schedule 6 §K, claimed: false}
  - {key: position_mw, label: Position, rule: RAA Schedule 6 §K, claimed: false, signed: true}
  - {key: shortfall_mwh, label: Share of the net shortfall, unit: MWh, rule: RAA Schedule 6 §K, claimed: false}

methods: [loads]

sections:
  - key: comparison
    title: Comparison load
    group: The report
    rule: RAA Schedule 6 §K(ii)
    help: A Guaranteed Load Drop is measured against what its load would have been. The portal can work that out.
    questions:
      - {key: own, type: yes_no, label: "Do you give a comparison load of your own for any registration?"}
      - {key: method, label: "By which method was it made?", when: {own: [true]}}
