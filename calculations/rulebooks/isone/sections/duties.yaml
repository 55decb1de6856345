- key: reporting
  title: Monthly reporting
  group: Duties and people
  rule: M-MVDR §13
  questions:
    - key: monthly_reporting
      label: We report each asset's performance every month, with the calculations and data that support it
      type: confirm
      rule: M-MVDR §3.1, §13.2(1)
    - key: sampling_reporting
      label: If we sample, each Annual Certification states whether §7.2.2 was met, and how any deviation was corrected
      type: confirm
      rule: M-MVDR §13.2(2)
    - key: adjustment_reporting
      label: If we use a baseline, we describe each month's adjustments to it
      type: confirm
      rule: M-MVDR §13.2(3)

- key: independence
  title: Independent certification and audits
  group: Duties and people
  rule: M-MVDR §14
  questions:
    - key: independent_processes
      label: Which M&V work independent parties will do
      help: An independent party is qualified, is not your affiliate, and has no financial interest in the outcome.
      rule: M-MVDR §14.1
    - {key: annual_certification, label: We provide an Annual Certification, type: confirm, rule: "M-MVDR §14.1, §14.2(1)"}
    - {key: audit_cooperation, label: We cooperate in unannounced audits and tests, type: confirm, rule: M-MVDR §14.2(2)}
    - key: meter_audits
      label: The ISO may audit our testing and calibration records, and order and witness meter tests
      type: confirm
      rule: M-MVDR §14.2(3)
    - {key: metering_costs, label: We bear all costs of metering and of keeping data, type: confirm, rule: M-MVDR §14.2(4)}

- key: references
  title: Reference documents
  group: Duties and people
  rule: M-MVDR §15
  help: >-
    A document published more than five years before you submit needs a justification. One that passes that age
    later needs an addendum by the next qualification deadline.
  documents: An electronic copy of every document that you list.
  questions:
    - {key: has_references, label: "Does the plan refer to any report, study or specification?", type: yes_no, rule: M-MVDR §15.1}
    - key: reference_documents
      label: Documents
      type: table
      rule: M-MVDR §15.1, §15.2
      when: {has_references: [true]}
      columns:
        - {key: title, label: Title, type: text}
        - {key: publisher, label: Publisher, type: text}
        - {key: published, label: Published, type: date}
        - {key: justification, label: Why it still applies, type: text, required: false, needed: if it is out of date}

- key: parties
  title: Responsible parties
  group: Duties and people
  rule: M-MVDR §16, §2.2(20)
  help: For each area, give the name or title of whoever is responsible, their qualifications, and what they do.
  questions:
    - {key: party_management, label: Project management, rule: M-MVDR §16.2(1)}
    - {key: party_implementation, label: Implementing the measures, rule: M-MVDR §16.2(2)}
    - {key: party_operation, label: Operating and maintaining the measures, rule: M-MVDR §16.2(3)}
    - {key: party_calibration, label: Calibrating and testing the meters, rule: M-MVDR §16.2(4)}
    - {key: party_calculations, label: Monthly calculations, rule: M-MVDR §16.2(5)}
    - {key: party_data, label: Validating and keeping data, rule: M-MVDR §16.2(6)}
    - {key: party_reporting, label: Monthly reporting, rule: M-MVDR §16.2(7)}
    - {key: party_auditing, label: Independent auditing, rule: M-MVDR §16.2(8)}
    - {key: party_quality, standing: quality_assurance, label: Quality assurance, rule: M-MVDR §16.2(9)}
    - {key: team_experience, label: Experience of the M&V team and its subcontractors, rule: M-MVDR §2.2(20)}

- key: format
  title: The ISO's form
  group: Duties and people
  rule: M-MVDR §17
  help: The portal prints the plan in the manual's order. It does not fill in the ISO's own form.
  documents: The ISO's own M&V Plan form, if the ISO asks for it.
