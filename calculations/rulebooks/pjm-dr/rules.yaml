name: PJM demand resources
operator: PJM
prefix: PDR
documents:
  - PJM Reliability Assurance Agreement, Schedule 6, sections A to K

zones_from: pjm-ee

resource:
  rule: RAA Schedule 6 §C, §I
  help: >-
    Model a resource for each zone or sub-zone in which you offer. Its registrations must lie where it cleared.
  zone_label: Zone or sub-zone

auction_kinds:
  BRA: Base Residual Auction
  1IA: First Incremental Auction
  2IA: Second Incremental Auction
  3IA: Third Incremental Auction
  FRR: FRR Capacity Plan
auctions_in_order: [BRA, 1IA, 2IA, 3IA]

anchors:
  auction_opens: the auction opens or the FRR plan is due
  received: receipt
  year_start: the delivery year starts
  month_end: the end of the event's month
  documents_requested: the operator asks for the documents
  change_known: the provider learns of the change

deadlines:
  plan_due:
    {label: Sell Offer Plan due, days: plan_days, before: auction_opens, rule: RAA Schedule 6 §A-1(3)}
  duplicates_notice_due:
    label: Notice of sites claimed twice due
    days: duplicates_notice_business_days
    business: true
    before: auction_opens
    rule: RAA Schedule 6 §A-1(3)
  support_letters_due:
    label: Letters of support due
    days: support_letters_business_days
    business: true
    before: auction_opens
    rule: RAA Schedule 6 §A-1(3)
  decision_due:
    label: Approved quantities due
    days: decision_business_days
    business: true
    before: auction_opens
    rule: RAA Schedule 6 §A-1(3)
  registration_due:
    {label: Registrations due and decided, days: 1, before: year_start, rule: RAA Schedule 6 §J}
  confirmation_due:
    label: Distribution company's confirmation due
    days: confirmation_business_days
    business: true
    after: received
    rule: RAA Schedule 6 §J
  exception_documents_due:
    label: Documents for the notice exception due
    days: exception_documents_business_days
    business: true
    after: documents_requested
    rule: RAA Schedule 6 §A.2
  exception_decision_due:
    label: Decision on the notice exception due
    days: exception_decision_business_days
    business: true
    after: received
    rule: RAA Schedule 6 §A.2
  exception_change_due:
    label: Notice of a material change due
    days: exception_change_business_days
    business: true
    after: change_known
    rule: RAA Schedule 6 §A.2
  event_data_due:
    {label: Event data due, days: event_data_days, after: month_end, rule: RAA Schedule 6 §K}
  compliance_review_due:
    {label: Compliance review due, days: compliance_review_days, after: month_end, rule: RAA Schedule 6 §K}

tables:
  # §A-1(1)(c)(ii). A provider may name a narrower segment of its own.
  segments: [residential, commercial, small industrial, medium industrial, large industrial]
  # §A.2(a)(i) to (iv): why a registration may be unable to respond in the default time.
  exception_grounds:
    manufacturing: The manufacturing process must wind down gradually, or equipment, product or feedstock is damaged
    backup_generation: Moving load to back-up generation is manual work that takes over 30 minutes
    safety: Safety on site rules out reducing load within 30 minutes
    mass_market: Residential or small commercial customers cannot all be reached within 30 minutes
