label: Sell Offer Plan
order: 10
rule: RAA Schedule 6 §A.5, §A-1
filed_for: auction
help: >-
  All the existing and planned demand resources that you will offer in an auction, or commit in an FRR plan.
  Give it one resource for each zone or sub-zone.
file_by: plan_due
answer_by: [support_letters_due]
decide_by: decision_due
valuation: pjm.dr.value
follows: [sell-offer-plan]

values:
  - key: nominated_mw
    label: Nominated DR Value
    rule: RAA Schedule 6 §A-1(1)(a)
    capped: true
    help: The most that you will offer in this zone, existing and planned together, as installed capacity.
  - key: existing_mw
    label: Existing part
    rule: RAA Schedule 6 §A-1(1)(b)
    at_most: nominated_mw
    capped: true
    help: From sites that are registered today, by you or by another provider.
  - key: planned_mw
    label: Planned part
    rule: RAA Schedule 6 §A-1(1)(c)
    claimed: false
    remainder_of: [nominated_mw, existing_mw]

methods: [sites]

sections:
  - key: summary
    title: Company and contact
    group: The provider
    rule: RAA Schedule 6 §A-1(1)(a)
    questions:
      - {key: company_name, type: text, label: Company name}
      - {key: contact_name, type: text, label: Contact for this plan}
      - {key: contact_email, type: email, label: Contact's email}
      - {key: contact_phone, type: text, label: Contact's telephone}

  - key: planned
    title: Planned resources
    group: The plan
    rule: RAA Schedule 6 §A-1(1)(c)(i)
    help: Whatever you offer beyond sites that are registered today is planned.
    questions:
      - {key: has_planned, type: yes_no, label: "Does the plan include planned resources?"}
      - {key: methods, label: "How will the sites reduce their load?", when: &planned {has_planned: [true]}}
      - {key: equipment, label: "What equipment will be controlled or installed?", required: false, when: *planned}
      - {key: customer_types, label: "Which types of customer will you approach?", when: *planned}
      - {key: acquisition, label: "How will you win them, and what shows that you can?", when: *planned}
      - key: market
        label: What supports the market's size, and your share of it?
        help: Allow for customers who are registered already, and for other providers who approach the same ones.
        when: *planned
      - {key: approvals, label: "Which regulatory approvals do you assume?", required: false, when: *planned}

  - key: schedule
    title: Acquisition schedule
    group: The plan
    rule: RAA Schedule 6 §A-1(1)(d)
    questions:
      - key: milestones
        type: table
        label: What will be under contract, and by when?
        carried_over: false
        help: >-
          Give running totals, existing sites included, for each zone and segment on each June 1 from the auction to
          the start of the delivery year.
        columns:
          - {key: zone, type: text, label: Zone}
          - {key: segment, type: text, label: Segment}
          - {key: by, type: date, label: By}
          - {key: customers, type: integer, label: Customers, minimum: 0}
          - {key: nominated_mw, type: number, label: Nominated value (MW), minimum: 0}

  - key: subsidy
    title: State Subsidy statement
    group: The plan
    rule: RAA Schedule 6 §A-1(1)(e)
    questions:
      - key: subsidised
        type: yes_no
        label: Is any site or segment entitled to a State Subsidy?
        help: If so, say for every site and segment whether it is, and whether load or generation backs it.
      - {key: subsidies, label: "Which subsidies?", when: {subsidised: [true]}}
      - key: competitive_exemption
        type: yes_no
        label: Do you elect the competitive exemption?
        help: Without it, subsidized load-backed and generation-backed resources are offered separately.
        when: {subsidised: [true]}
