name: PJM energy efficiency
operator: PJM
prefix: PJM
documents:
  - PJM Manual 18B, Energy Efficiency Measurement & Verification, revision 06
  - PJM Reliability Assurance Agreement, Schedule 6, section L

cautions:
  - from_year: 2026/27
    text: >-
      PJM admits no efficiency resources from delivery year 2026/27 (FERC docket ER24-2995).
      The portal applies Manual 18B as written, for an operator that adopts it.

citations:
  performance_hours: Manual 18B §10.1
  stipulated: Manual 18B §7.1, §10.1
  metered: Manual 18B §7.2
  proxy: Manual 18B §7.1
  simulation: Manual 18B §7.4
  other_method: Manual 18B §7.5
  load_shape: Manual 18B §7.5.2
  sample_plan: Manual 18B §9.2.1
  sample_selection: Manual 18B §9.2.2
  sample_size: Manual 18B §9.2.3
  sample_precision: Manual 18B §9.3.1
  sample_zones: Manual 18B §9.4.1
  weather: Manual 18B §10.2, Appendix A
  equipment_life: RAA Schedule 6 §L.4
  regression: Manual 18B §7.3, §7a.3
  denial: Manual 18B §5.2.1

resource:
  rule: Manual 18B §1.3
  help: >-
    Model a separate resource for each installation period and each zone or sub-zone.
    You may split one further, by type of project. Each needs a name of its own, which PJM must have two weeks
    before the resource is first offered. Submitting its plan by then gives PJM the name.
  zone_label: Zone or sub-zone
  has_installation_period: true

areas:
  RTO: {name: PJM region}
  MAAC: {name: Mid-Atlantic Area Council, inside: RTO}
  EMAAC: {name: Eastern MAAC, inside: MAAC}
  SWMAAC: {name: Southwestern MAAC, inside: MAAC}

zones:
  AECO: {name: Atlantic City Electric, aliases: [AE, ACE, Atlantic Electric], inside: EMAAC, states: [NJ]}
  AEP: {name: American Electric Power, inside: RTO, states: [IN, KY, MI, OH, TN, VA, WV]}
  APS: {name: Allegheny Power, aliases: [AP, Allegheny], inside: RTO, states: [MD, PA, VA, WV]}
  ATSI: {name: American Transmission Systems, inside: RTO, states: [OH, PA]}
  ATSI-CLEVELAND: {name: Cleveland, inside: ATSI, states: [OH]}
  BGE: {name: Baltimore Gas and Electric, aliases: [BC, BG&E], inside: SWMAAC, states: [MD]}
  COMED: {name: Commonwealth Edison, aliases: [CE], inside: RTO, states: [IL]}
  DAY: {name: Dayton Power and Light, aliases: [DAYTON], inside: RTO, states: [OH]}
  DEOK: {name: Duke Energy Ohio and Kentucky, aliases: [DEO&K], inside: RTO, states: [KY, OH]}
  DOM: {name: Dominion, aliases: [Dominion Energy], inside: RTO, states: [NC, VA]}
  DPL: {name: Delmarva Power and Light, aliases: [Delmarva, Delmarva Power], inside: EMAAC, states: [DE, MD, VA]}
  DPL-SOUTH: {name: Delmarva South, inside: DPL, states: [DE, MD, VA]}
  DUQ: {name: Duquesne Light, aliases: [DLCo, Duquesne], inside: RTO, states: [PA]}
  EKPC: {name: East Kentucky Power Cooperative, inside: RTO, states: [KY]}
  JCPL: {name: Jersey Central Power and Light, aliases: [JC, JCP&L], inside: EMAAC, states: [NJ]}
  METED: {name: Metropolitan Edison, aliases: [ME], inside: MAAC, states: [PA]}
  OVEC: {name: Ohio Valley Electric, inside: RTO, states: [IN, KY, OH]}
  PECO: {name: PECO Energy, aliases: [PE], inside: EMAAC, states: [PA]}
  PENELEC: {name: Pennsylvania Electric, aliases: [PN, PENLC], inside: MAAC, states: [NY, PA]}
  PEPCO: {name: Potomac Electric Power, aliases: [PEP], inside: SWMAAC, states: [DC, MD]}
  PPL: {name: PPL Electric Utilities, aliases: [PL, UGI, PP&L, PPL Electric], inside: MAAC, states: [PA]}
  PSEG: {name: Public Service Electric and Gas, aliases: [PS, PSE&G], inside: EMAAC, states: [NJ]}
  PS-NORTH: {name: Public Service North, aliases: [PSEG North, PSE&G North], inside: PSEG, states: [NJ]}
  RECO: {name: Rockland Electric, aliases: [Rockland], inside: EMAAC, states: [NJ]}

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
  list_opened: the plans' deadline or the report's receipt
  list_sent: the list was sent
  third_parameters: the Third Incremental Auction's planning parameters are posted

deadlines:
  plan_due: {label: Plan due, days: plan_days, before: auction_opens, rule: Manual 18B §5.1.1}
  resubmission_due: {label: Correction due, days: resubmission_days, before: auction_opens, rule: Manual 18B §5.2.1}
  naming_due: {label: Names of new resources due, days: naming_days, before: auction_opens, rule: Manual 18B §1.3}
  decision_due: {label: Decision due, days: review_days, after: received, rule: Manual 18B §5.2.1}
  report_due: {label: Report due, days: report_business_days, business: true, before: year_start, rule: Manual 18B §5.1.3}
  report_decision_due: {label: Report decision due, days: 1, before: year_start, rule: "Manual 18B §1.1, §5.2.3"}
  list_due: {label: List due, days: list_business_days, business: true, after: list_opened, rule: RAA Schedule 6 §L.8(c)}
  answer_due: {label: Answer due, days: answer_business_days, business: true, after: list_sent, rule: RAA Schedule 6 §L.8(d)}
  relief_due: {label: Election of relief due, days: relief_days, before: third_parameters, rule: RAA Schedule 6 §L.9}

tables:
  # Manual 18B §1.2: the auctions that are open to an installation, in each of its four delivery years.
  # The manual sets no vintage for an FRR plan beyond the four years (§1.1).
  eligible_auctions:
    - [BRA, 1IA, 2IA, 3IA, FRR]
    - [BRA, 1IA, 2IA, FRR]
    - [BRA, 1IA, FRR]
    - [BRA, FRR]
  # PJM's November 2015 proposal kept past practice for the next auction of three delivery years.
  transition_exceptions:
    - {year: 2016/17, auction: 3IA, installation_periods: [2012/13, 2013/14, 2014/15]}
    - {year: 2017/18, auction: 2IA, installation_periods: [2013/14, 2014/15]}
    - {year: 2018/19, auction: 1IA, installation_periods: [2014/15]}
