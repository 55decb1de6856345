label: Distributed generation season
order: 30
rule: Performance Verification Plan, Distributed Generation
help: A generator's summer. Upload readings as they come to see the season so far, and submit it once the season is over.
like: storage-season
methods: [generation]

values:
  - {key: average_kw, label: Average Load Reduction Performance, unit: kW, claimed: false, signed: true}
  - key: performance_factor
    label: Summer Performance Factor
    unit: ""
    places: 4
    signed: true
    capped: true
    required: false
    help: The average load reduction over the pledge. Leave it empty if no hour qualifies.
    rule: Performance Verification Plan, Distributed Generation (Summer Performance Period)
  - key: underperformance_kw
    label: Underperformance, over all events
    unit: kW
    claimed: false
    rule: Performance Verification Plan, Underperformance
