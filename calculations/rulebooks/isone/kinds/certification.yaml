label: Annual Certification
order: 3
rule: M-MVDR §14
help: An independent party certifies that the projects still perform as their approved M&V documents say.
filed_for: year
file_by: certification_due
certification: annual_statement
sections:
  - key: certifier
    title: The independent party
    group: Certification
    rule: M-MVDR §14.1, §14.2(1)
    help: Upload their certificate or, from the task list, invite them to sign here. Signing fills in its date.
    documents: The independent party's signed certificate, or the commission's order.
    documents_required: true
    questions:
      - key: certifier_type
        label: Who certifies?
        type: choice
        rule: M-MVDR §14.2(1)
        choices:
          auditor: An independent auditor
          commission: A state public utility commission with jurisdiction
          other: Another independent party
      - {key: certifier_organisation, label: Organization, type: text, rule: M-MVDR §14.2(1)}
      - {key: certifier_name, label: Name and title of whoever signed, type: text, rule: M-MVDR §14.2(1)}
      - {key: certifier_email, label: Their email, type: email, rule: M-MVDR §14.2(1)}
      - {key: certified_on, label: Date of the certificate, type: date, rule: M-MVDR §14.2(1)}
      - key: certifier_qualifications
        label: Their qualifications in measurement and verification
        rule: M-MVDR §14.1
        when: &private {certifier_type: [auditor, other]}
      - key: certifier_independent
        label: They are not our affiliate, and have no financial interest in the outcome
        type: confirm
        rule: M-MVDR §14.1
        when: *private
  - key: conclusion
    title: What they found
    group: Certification
    rule: M-MVDR §14.2(1)
    questions:
      - {key: scope, label: The projects and records that were examined, rule: M-MVDR §14.2(1)}
      - key: performs_as_approved
        label: Do the projects still perform as the approved documents say?
        type: yes_no
        rule: M-MVDR §14.2(1)
      - key: departures
        label: Where they do not, and what is being done
        rule: M-MVDR §14.2(1)
        when: {performs_as_approved: [false]}
  - key: sampling_statement
    title: Sampling statement
    group: Certification
    rule: M-MVDR §13.2(2)
    questions:
      - {key: uses_sampling, label: "Did any reported value come from a sample?", type: yes_no, rule: M-MVDR §13.2(2)}
      - key: achieved_precision
        label: Relative precision achieved, at 80% confidence
        type: percent
        minimum: 0
        help: With several samples, give the weakest at the level at which your plan meets the requirement.
        rule: M-MVDR §7.3.1
        when: {uses_sampling: [true]}
      - key: sampling_complies
        label: Did the calculations meet the statistical requirements of §7.2.2?
        type: yes_no
        rule: M-MVDR §13.2(2)
        when: {uses_sampling: [true]}
      - key: sampling_deviations
        label: Deviations
        type: table
        rule: M-MVDR §13.2(2)
        when: {uses_sampling: [true], sampling_complies: [false]}
        columns:
          - {key: deviation, label: Deviation, type: text}
          - {key: action, label: What was done to correct it, type: text}
