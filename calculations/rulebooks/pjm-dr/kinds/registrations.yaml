label: Registration form
order: 20
rule: RAA Schedule 6 §A.1, §I, §J
filed_for: year
help: >-
  The customers behind your resources in a delivery year, typed in or uploaded, with any requests for longer notice.
  After approval you can revise it until the year starts.
file_by: registration_due
decide_by: registration_due
revisable: true
revise_by: registration_due
valuation: pjm.dr.value
certification: registration_certification_statement
follows: [registrations]

values:
  - {key: summer_mw, label: "Daily value, May to October", rule: RAA Schedule 6 §J, claimed: false, signed: true}
  - {key: non_summer_mw, label: "Daily value, November to April", rule: RAA Schedule 6 §J, claimed: false, signed: true}
  - {key: summer_ucap_mw, label: "UCAP, May to October", rule: RAA Schedule 6 §B, claimed: false, signed: true}
  - {key: non_summer_ucap_mw, label: "UCAP, November to April", rule: RAA Schedule 6 §B, claimed: false, signed: true}

methods: [registrations]

sections:
  - key: dispatch
    title: Point of contact for dispatch
    group: The provider
    rule: RAA Schedule 6 §H
    help: One call from the operator must reach all your registrations.
    questions:
      - {key: contact_name, type: text, label: Contact}
      - {key: contact_phone, type: text, label: Telephone}
      - {key: backup_name, type: text, label: Back-up contact}
      - {key: backup_phone, type: text, label: Back-up telephone}
