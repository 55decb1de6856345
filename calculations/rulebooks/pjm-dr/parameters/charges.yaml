deficiency_rate_share:
  label: Share of the clearing price that the daily deficiency rate adds to it
  type: fraction
  rule: RAA Schedule 6 §C
  help: &tariff Schedule 6 leaves the charge to Attachment DD of the tariff.
  unconfirmed: true
  value: 0.20
deficiency_rate_floor:
  label: Least that the daily deficiency rate adds to the clearing price, in $/MW-day
  type: number
  range: [0, 10000]
  rule: RAA Schedule 6 §C
  help: *tariff
  unconfirmed: true
  value: 20
non_performance_rates:
  label: Non-performance rate in $/MWh of shortfall, by zone or area
  type: numbers
  rule: RAA Schedule 6 §E, §K
  help: A zone without its own takes that of the smallest area that holds it, such as EMAAC, MAAC or RTO.
  unconfirmed: true
  value: {}
non_performance_limits:
  label: Most that non-performance costs in a year, in $ for each MW of UCAP committed, by zone or area
  type: numbers
  rule: RAA Schedule 6 §E, §K
  help: Without one, the estimate has no limit.
  unconfirmed: true
  value: {}
