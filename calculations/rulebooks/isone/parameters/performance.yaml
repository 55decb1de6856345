summer_hours:
  label: Summer On-Peak Hours
  type: season
  rule: M-MVDR §2.1
  unconfirmed: true
  value: {first_day: "06-01", last_day: "08-31", hours: [[13, 17]], holidays: demand_response}
winter_hours:
  label: Winter On-Peak Hours
  type: season
  rule: M-MVDR §2.1
  unconfirmed: true
  value: {first_day: "12-01", last_day: "01-31", hours: [[17, 19]], holidays: demand_response}
seasonal_peak_share:
  label: Share of the season's 50/50 peak forecast at which an hour is a Seasonal Peak Hour
  type: fraction
  rule: M-MVDR §2.1
  unconfirmed: true
  above: 0
  value: 0.90
summer_peak_forecast_mw:
  label: 50/50 forecast of the summer's peak system load, in MW
  type: number
  range: [1000, 100000]
  rule: M-MVDR §2.1
  help: Enter it for each commitment period. Seasonal Peak resources cannot be valued from meters without it.
  above: 0
winter_peak_forecast_mw:
  label: 50/50 forecast of the winter's peak system load, in MW
  type: number
  range: [1000, 100000]
  rule: M-MVDR §2.1
  help: Enter it for each commitment period. Seasonal Peak resources cannot be valued from meters without it.
  above: 0
avoided_losses:
  label: Average avoided peak transmission and distribution losses
  type: fraction
  rule: M-MVDR §9.2(6)
  unconfirmed: true
  value: 0.08
winter_obligation_season:
  label: Months whose obligation is held against the winter value
  type: season
  rule: Market Rule 1
  unconfirmed: true
  value: {first_day: "12-01", last_day: "03-31", hours: [[0, 24]], holidays: none}
standard_precision:
  label: Required relative precision, at two-tailed 80% confidence
  type: fraction
  rule: M-MVDR §7.2, §8.2(1)
  above: 0
  below: 1
  value: 0.10
