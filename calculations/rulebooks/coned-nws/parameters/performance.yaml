performance_period:
  label: Summer Performance Period
  type: season
  rule: Performance Verification Plan, Performance Assessment
  help: Only the days matter here. The hours are those of each project's Network Overload Period.
  value: {first_day: "05-01", last_day: "09-30", hours: [[0, 24]], holidays: none}
reading_minutes:
  label: Length of a meter reading, in minutes
  type: count
  range: [1, 60]
  rule: Performance Verification Plan, Distributed Generation (Summer Performance Period)
  above: 0
  value: 15
missing_readings:
  label: What a missing reading turns to zero
  type: choice
  rule: Performance Verification Plan, Energy Storage (NWS Event)
  help: >-
    With reading, the rest of the hour still counts. With hour, the whole hour is 0 kWh, so a deleted reading can
    hide charging.
  choices: [reading, hour]
  value: reading
lowest_share_excluded:
  label: Share of a generator's summer hours, the lowest, that is left out
  type: fraction
  rule: Performance Verification Plan, Distributed Generation (Summer Performance Period)
  below: 1
  value: 0.05
underperformance_threshold:
  label: Event performance factor under which a generator underperforms
  type: fraction
  rule: Performance Verification Plan, Underperformance
  value: 0.90
performance_target:
  label: Performance Target Threshold for storage
  type: fraction
  rule: Performance Verification Plan, Energy Storage (NWS Event)
  value: 0.90
adjusted_factor_floor:
  label: Lowest adjusted performance factor
  type: number
  range: [-10, 1]
  rule: Performance Verification Plan, Energy Storage (NWS Event)
  value: -0.90
notice_hours:
  label: Least notice of an event or a restricted charging day, in hours
  type: count
  range: [0, 168]
  rule: Performance Verification Plan, Energy Storage (NWS Event)
  value: 21
least_event_hours:
  label: Shortest storage event, in hours
  type: count
  range: [0, 24]
  rule: Performance Verification Plan, Energy Storage (NWS Event)
  value: 4
season_incentive_share:
  label: Share of the project's incentive that one summer can earn
  type: fraction
  rule: Performance Verification Plan, Energy Storage (Restricted Charging Days)
  value: 0.05
