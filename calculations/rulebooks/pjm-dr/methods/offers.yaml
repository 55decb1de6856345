sites:
  label: Sites and segments
  method: pjm.dr.plan
  scope: submission
  rule: RAA Schedule 6 §A-1(1)
  template: pjm-dr-sites
  help: >-
    The sites that you can name, and the segments of customers that you cannot name yet. Upload the workbook, type
    them in, or do both.
  inputs:
    - {key: sites_file, type: table_file, label: "Completed workbook, or a CSV of sites", required: false, needed: unless you fill in the tables}
    - key: sites
      type: table
      label: Sites
      required: false
      needed: unless you upload them or have only segments
      help: >-
        An existing site needs an address or an account. A planned one needs its address, its segment and both peak load
        contributions (PLC).
      columns:
        - {key: status, type: choice, label: Status, choices: {existing: Existing, planned: Planned}}
        - &zone {key: zone, type: text, label: Zone}
        - {key: customer, type: text, label: Customer}
        - {key: address, type: text, label: Address, required: false}
        - &account {key: account, type: text, label: Account, required: false}
        - {key: segment, type: text, label: Segment, required: false}
        - {key: peak_load_contribution_kw, type: number, label: PLC (kW), minimum: 0, required: false}
        - {key: expected_peak_load_contribution_kw, type: number, label: Expected PLC (kW), minimum: 0, required: false}
        - {key: nominated_kw, type: number, label: Nominated value (kW), minimum: 0}
        - &subsidy {key: state_subsidy, type: yes_no, label: State Subsidy, required: false}
        - &backing
          {key: backed_by, type: choice, label: Backed by, choices: {load: Load, generation: Generation}, required: false}
    - key: segments
      type: table
      label: Segments
      required: false
      help: Residential, commercial, or small, medium or large industrial; or a narrower segment of your own.
      columns:
        - *zone
        - {key: segment, type: text, label: Segment}
        - {key: customers, type: integer, label: Customers, minimum: 0}
        - {key: average_peak_load_contribution_kw, type: number, label: Average PLC (kW), minimum: 0}
        - {key: average_nominated_kw, type: number, label: Average nominated value (kW), minimum: 0}
        - *subsidy
        - *backing
  supplied:
    year: year
    resources: resources
    schedule: section.schedule.milestones
    site_detail_zones: pjm_dr.site_detail_zones
    history: pjm_dr.history
    current_year: pjm_dr.current_year
    latest_auction_year: pjm_dr.latest_auction_year

registrations:
  label: Registrations
  method: pjm.dr.nominated
  scope: submission
  rule: RAA Schedule 6 §I, §J
  template: pjm-dr-registrations
  help: Upload the workbook, type registrations in one by one, or do both.
  inputs:
    - {key: registrations_file, type: table_file, label: "Completed workbook, or a CSV with its columns", required: false, needed: unless you fill in the table}
    - key: registrations
      type: table
      label: Registrations
      required: false
      needed: unless you upload them
      help: >-
        The level or drop is at the meter, before losses. Leave both winter figures empty for the summer period only.
        PLC is the peak load contribution. Every row needs its account before you can file. For a registration of several
        customers, give each a row, and name the registration in the last column.
      columns:
        - {key: id, type: text, label: Registration}
        - {key: resource, type: text, label: Resource, required: false}
        - {key: customer, type: text, label: Customer, required: false}
        - *account
        - {key: type, type: choice, label: Type, choices: {fsl: Firm Service Level, gld: Guaranteed Load Drop}}
        - {key: peak_load_contribution_kw, type: number, label: PLC (kW), minimum: 0}
        - {key: summer_kw, type: number, label: Summer level or drop (kW), minimum: 0}
        - {key: winter_peak_load_kw, type: number, label: Winter peak load (kW), minimum: 0, required: false}
        - {key: winter_kw, type: number, label: Winter level or drop (kW), minimum: 0, required: false}
        - {key: loss_factor, type: number, label: Loss factor, minimum: 1}
        - {key: notice_minutes, type: integer, label: Notice (minutes), minimum: 0, required: false}
        - {key: part_of, type: text, label: Part of registration, required: false}
    - key: notice_requests
      type: table
      label: Requests for 60 or 120 minutes' notice
      rule: RAA Schedule 6 §A.2
      required: false
      help: >-
        One for each registration that physically cannot respond in 30 minutes. It owes its reduction in 30 until the
        operator grants the request.
      columns:
        - {key: registration, type: text, label: Registration}
        - key: ground
          type: choice
          label: Ground
          choices:
            manufacturing: Manufacturing must wind down gradually
            backup_generation: Back-up generation is started by hand
            safety: Safety on site
            mass_market: Mass market customers take longer to reach
        - {key: reason, type: long_text, label: Reason}
    - key: capacity_performance
      type: yes_no
      label: Do these resources have a Capacity Performance commitment?
      default: true
      help: Register resources without one on a form of their own.
    - key: base_capacity
      type: yes_no
      label: Do they have a Base Capacity commitment?
      rule: RAA Schedule 6 §J, §K
      from_year: 2018/19
      until_year: 2019/20
      required: false
      when: {capacity_performance: [false]}
      help: They then owe their summer value all year, and are judged by the hour.
    - {key: frr, type: yes_no, label: "Are they committed in an FRR Capacity Plan?", default: false}
  fixed: {notice_requests: []}
  supplied: {year: year, resources: resources}

loads:
  label: Load in the month's events and tests
  method: pjm.dr.month
  scope: submission
  rule: RAA Schedule 6 §K
  help: The portal takes the events and your commitments from the operator, and the registrations from your approved forms.
  inputs:
    - key: meter
      type: meter_file
      label: Metered load
      help: >-
        Hourly or finer, with each meter named as its registration is, or as its row if it is one of several customers. For
        the portal's comparison load, include the 45 days before each event; 60 more let it test its fit.
    - key: comparison
      type: meter_file
      label: Your own comparison load
      adds_up: true
      required: false
      help: For Guaranteed Load Drops. Give it for all hours of an event's day, in one file or in one for each event. Any other gets the portal's.
    - key: without_data
      type: table
      label: Sites whose load cannot be had
      required: false
      help: They keep their commitment, and get no credit in that event. Without a day, that holds for the whole month.
      columns:
        - {key: registration, type: text, label: Registration}
        - {key: customer, type: text, label: Meter (if only one of its customers), required: false}
        - {key: day, type: date, label: Day of the event, required: false}
        - {key: start, type: time, label: Its start (if the day has several), required: false}
        - {key: reason, type: long_text, label: Reason}
    - key: one_minute_data
      type: yes_no
      label: Has the operator approved one-minute data for part hours?
      default: false
  supplied:
    year: year
    resources: resources
    events: pjm_dr.events
    commitments: pjm_dr.commitments
    earlier_events: pjm_dr.earlier_events
    registrations: pjm_dr.registrations
    without_capacity_performance: pjm_dr.without_capacity_performance
    with_base_capacity: pjm_dr.with_base_capacity
