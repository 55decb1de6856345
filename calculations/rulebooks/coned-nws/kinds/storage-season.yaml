label: Energy storage season
order: 20
rule: Performance Verification Plan, Energy Storage
help: A battery's summer. Upload readings as they come to see the season so far, and submit it once the season is over.
family: season
filed_for: year
file_by: season_report_due
resubmit_by: season_correction_due
decide_by: decision_due
certification: season_certification_statement
valuation: nws.season_value
methods: [storage]
sections: [season]

values:
  - key: season_factor
    label: NWS Season Performance Factor
    unit: ""
    places: 4
    claimed: false
    signed: true
    rule: Performance Verification Plan, Energy Storage (NWS Event)
  - {key: earned, label: Incentive earned, unit: $, places: 2, claimed: false, signed: true}
  - {key: restricted_deduction, label: Restricted Charging Deduction, unit: $, places: 2, claimed: false}
  - key: payment
    label: Performance Payment
    unit: $
    places: 2
    signed: true
    capped: true
    required: false
    help: A negative payment is owed by you. Leave it empty for a season without events, which has no payment.
    rule: Performance Verification Plan, Energy Storage (Restricted Charging Days)
