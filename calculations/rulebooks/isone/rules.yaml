name: ISO New England passive demand resources
operator: ISO New England
prefix: ISONE
documents:
  - >-
    ISO New England Manual M-MVDR, Measurement and Verification of On-Peak Demand Resources and
    Seasonal Peak Demand Resources, revision 7

citations:
  performance_hours: M-MVDR §2.1, §8.1
  stipulated: M-MVDR §5.2.1, §8.2(3)
  metered: M-MVDR §5.2.2
  regression: M-MVDR §5.2.3
  simulation: M-MVDR §5.2.4
  proxy: M-MVDR §5.2.1
  other_method: M-MVDR §5.3
  load_shape: M-MVDR §7.1.1(2)
  weather: M-MVDR §9.2(5)
  baseline: M-MVDR §6.2
  sample_plan: M-MVDR §7.2.1
  sample_selection: M-MVDR §7.2.2
  sample_size: M-MVDR §7.2.3
  sample_precision: M-MVDR §7.3.1
  sample_zones: M-MVDR §7.4.1
  precision: M-MVDR §7.2, §8.2(1)
  equipment_life: M-MVDR §3.2, §8.2(3)
  validation: M-MVDR §12.2(4)
  missing_data: M-MVDR §12.2(4)(d)
  zeros: M-MVDR §12.2(4)(d)
  site_records: M-MVDR §12.2(1)
  reference_documents: M-MVDR §15.2

resource:
  rule: M-MVDR §2.2
  help: >-
    A resource lies within one load zone and has one type. Model efficiency, load management and
    generation as separate resources, because each is measured and reported in its own way.
  zone_label: Load zone
  questions:
    - key: resource_type
      label: Resource type
      type: choice
      rule: M-MVDR §2.2(6)
      help: >-
        An On-Peak resource is measured in fixed hours. A Seasonal Peak resource is measured in the hours
        when system load comes near the season's forecast peak.
      choices: {on_peak: On-Peak Demand Resource, seasonal_peak: Seasonal Peak Demand Resource}
    - key: measure_type
      label: Type of measure
      type: choice
      rule: M-MVDR §2.2(13)
      choices:
        efficiency: Energy efficiency
        load_management: Load management
        generation: Distributed generation
    - key: resource_id
      label: Resource identifier
      type: text
      rule: M-MVDR §2.2(3)
      help: The number that the ISO gave the resource. Leave it empty until there is one.
      required: false
    - key: nameplate_mw
      label: Total nameplate capacity of the generation
      type: number
      unit: MW
      places: 3
      minimum: 0
      rule: M-MVDR §2.3(1), §9.2(6)(b)
      when: {measure_type: [generation]}
    - key: delivery_points
      label: Where the generation stands
      type: choice
      rule: M-MVDR §9.2(6)
      choices: {single: Behind one retail delivery point, multiple: Behind several retail delivery points}
      when: {measure_type: [generation]}
    - key: net_supply_capable
      label: Can a facility push power onto the grid?
      type: yes_no
      rule: M-MVDR §9.2(6)(b), (d)
      help: If it can, each month's report needs the facility's hourly load too, unless the ISO has waived that.
      when: {measure_type: [generation]}

zones:
  ME: {name: Maine, aliases: ["4001", .Z.MAINE], states: [ME]}
  NH: {name: New Hampshire, aliases: ["4002", .Z.NEWHAMPSHIRE], states: [NH]}
  VT: {name: Vermont, aliases: ["4003", .Z.VERMONT], states: [VT]}
  CT: {name: Connecticut, aliases: ["4004", .Z.CONNECTICUT], states: [CT]}
  RI: {name: Rhode Island, aliases: ["4005", .Z.RHODEISLAND], states: [RI]}
  SEMA: {name: Southeast Massachusetts, aliases: ["4006", SEMASS, .Z.SEMASS, Southeastern Massachusetts], states: [MA]}
  WCMA: {name: Western and Central Massachusetts, aliases: ["4007", WCMASS, .Z.WCMASS, West Central Massachusetts], states: [MA]}
  NEMA: {name: Northeast Massachusetts and Boston, aliases: ["4008", NEMASSBOST, .Z.NEMASSBOST, NEMA/Boston, Northeast Massachusetts], states: [MA]}

auction_kinds:
  FCA: Forward Capacity Auction

anchors:
  auction_opens: the auction opens
  new_qualification: the New Capacity Qualification Deadline
  existing_qualification: the Existing Capacity Qualification Deadline
  qualification_notice: the ISO's notice of qualification
  received: receipt
  year_end: the end of the commitment period
  month_end: the end of the month
  audit_window_start: the requested date

auction_dates: [existing_qualification, new_qualification, qualification_notice]
dates_in_order:
  - [new_qualification, qualification_notice, auction_opens]
  - [existing_qualification, qualification_notice]

deadlines:
  plan_due: {label: Plan due, after: new_qualification, rule: "M-MVDR §1.1, §2.3"}
  addendum_due: {label: Addendum on aged documents due, after: existing_qualification, rule: M-MVDR §15.2(2)}
  resubmission_due: {label: Correction due, days: resubmission_days, before: qualification_notice, rule: M-MVDR §1.1}
  decision_due: {label: Decision due, after: qualification_notice, rule: M-MVDR §1.1}
  performance_due:
    {label: Performance data due, days: performance_business_days, business: true, after: month_end, rule: M-MVDR §13.2}
  revision_due: {label: Revised data due, days: revision_days, after: month_end, rule: M-MVDR §13.2}
  certification_due: {label: Annual Certification due, days: certification_days, after: year_end, rule: M-MVDR §14.2(1)}
  audit_due:
    {label: Audit due, days: audit_business_days, business: true, after: audit_window_start, rule: M-MVDR §18.2}
