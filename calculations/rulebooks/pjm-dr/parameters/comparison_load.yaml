baseline_window_days:
  label: Days before an event in which like days are sought
  type: days
  rule: RAA Schedule 6 §K
  above: 0
  unconfirmed: true
  value: 45
baseline_weekdays:
  label: Weekdays that are ranked
  type: count
  range: [1, 45]
  rule: RAA Schedule 6 §K
  above: 0
  unconfirmed: true
  value: 5
baseline_weekdays_kept:
  label: Highest weekdays that are kept
  type: count
  range: [1, 45]
  rule: RAA Schedule 6 §K
  above: 0
  unconfirmed: true
  value: 4
baseline_weekend_days:
  label: Saturdays, or Sundays and holidays, that are ranked
  type: count
  range: [1, 45]
  rule: RAA Schedule 6 §K
  above: 0
  unconfirmed: true
  value: 3
baseline_weekend_days_kept:
  label: Highest Saturdays, or Sundays and holidays, that are kept
  type: count
  range: [1, 45]
  rule: RAA Schedule 6 §K
  above: 0
  unconfirmed: true
  value: 2
baseline_holidays:
  label: Holidays that count as Sundays
  type: holidays
  rule: RAA Schedule 6 §K
  unconfirmed: true
  value: nerc
baseline_low_share:
  label: Share of the ranked days' mean under which a day is replaced
  type: fraction
  rule: RAA Schedule 6 §K
  unconfirmed: true
  value: 0.25
baseline_adjustment_lead_hours:
  label: Hours before the event at which the adjustment's hours start
  type: count
  rule: RAA Schedule 6 §K
  above: 0
  below: 25
  unconfirmed: true
  value: 4
baseline_adjustment_hours:
  label: Hours over which the adjustment is taken
  type: count
  rule: RAA Schedule 6 §K
  above: 0
  below: 25
  unconfirmed: true
  value: 3
baseline_rmse_limit:
  label: Relative RMSE above which a comparison load is unfit
  type: fraction
  rule: RAA Schedule 6 §K
  unconfirmed: true
  value: 0.20
baseline_test_days:
  label: Days before an event on which the comparison load is tested
  type: days
  rule: RAA Schedule 6 §K
  above: 0
  unconfirmed: true
  value: 60
baseline_test_least_days:
  label: Fewest days that make a test of the comparison load
  type: count
  range: [1, 366]
  rule: RAA Schedule 6 §K
  above: 0
  unconfirmed: true
  value: 10
