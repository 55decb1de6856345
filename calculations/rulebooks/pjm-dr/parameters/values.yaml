daily_value_rule:
  label: How a Capacity Performance resource's daily value follows from its registrations
  type: choice
  rule: RAA Schedule 6 §J
  help: >-
    With summer, the summer values are summed; with annual, each registration's lesser value. With lesser_sum, the
    lesser of the summer and winter sums holds all year; with seasonal, only from November to April.
  choices: [summer, annual, lesser_sum, seasonal]
  value: summer
  since: {2017/18: annual, 2019/20: lesser_sum, 2020/21: seasonal}
winter_weather_factors:
  label: Zonal Winter Weather Adjustment Factor, by zone
  type: numbers
  range: [0.1, 5]
  rule: RAA Schedule 6 §I
  value: {}
forecast_pool_requirement:
  label: Forecast Pool Requirement
  type: number
  range: [0.5, 1.5]
  rule: RAA Schedule 6 §B
  help: Enter each year's. Those shipped were read second-hand, as they stood at the Base Residual Auction.
  above: 0
  below: 2
  unconfirmed: true
  since: {2021/22: 1.0898, 2022/23: 1.0868, 2023/24: 1.0901, 2024/25: 1.0894, 2025/26: 0.9380, 2026/27: null}
dr_factor:
  label: DR Factor
  type: number
  range: [0.5, 1.5]
  rule: RAA Schedule 6 §B
  above: 0
  below: 2
  help: Needed through 2017/18, and for FRR Capacity Plans through 2018/19.
least_dispatch_minutes:
  label: Minutes of dispatch from which a clock hour counts
  type: count
  rule: RAA Schedule 6 §K
  above: 0
  below: 61
  value: 30
peak_caps_profiling:
  label: A part hour's flat-profiled reduction is capped at the registration's peak load
  type: flag
  rule: RAA Schedule 6 §K
  help: Schedule 6 leaves flat-profiling to PJM's manuals.
  unconfirmed: true
  value: false
