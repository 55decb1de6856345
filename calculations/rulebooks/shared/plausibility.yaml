# Every program has these. They come from no manual, and change no value: they decide what a reviewer is pointed to.
least_mw_at_stake: &screening
  label: "Plausibility: least difference from a known figure that is reported, in MW"
  type: number
  rule: The portal's plausibility checks
  above: 0
  value: 0.005
unit_slip_ratio:
  <<: *screening
  label: "Plausibility: ratio, either way, from which a difference is called a slip of units"
  above: 1
  value: 200
plan_excess:
  <<: *screening
  label: "Plausibility: share by which a report may exceed its approved plan"
  value: 0.25
plan_growth:
  <<: *screening
  label: "Plausibility: share by which a plan may exceed the last approved one"
  value: 1.0
month_rise:
  <<: *screening
  label: "Plausibility: share by which a month may exceed the one before"
  value: 0.3
year_rise:
  <<: *screening
  label: "Plausibility: share by which a figure may exceed that of a year before"
  value: 0.5
period_fall:
  <<: *screening
  label: "Plausibility: share by which a figure may fall from the month or the year before"
  type: fraction
  value: 0.5
commitment_excess:
  <<: *screening
  label: "Plausibility: share by which performance may exceed its commitment"
  value: 1.0
nameplate_excess:
  <<: *screening
  label: "Plausibility: share by which an hour's output may exceed the nameplate or the tested output"
  value: 0.1
most_load_saved:
  <<: *screening
  label: "Plausibility: largest share of its baseline that a metered load may lose"
  type: fraction
  value: 0.85
peak_load_ratio:
  <<: *screening
  label: "Plausibility: ratio, either way, of a meter's highest hour to its registered peak load"
  above: 1
  value: 3
fewest_saving_hours:
  <<: *screening
  label: "Plausibility: fewest hours at the claimed reduction that the year's energy saving must cover"
  value: 100
peer_factor_gap:
  <<: *screening
  label: "Plausibility: least gap between a factor and other providers' for the same measure"
  value: 0.2
unit_saving_ratio:
  <<: *screening
  label: "Plausibility: ratio of one unit's saving to the usual one for the same measure"
  above: 1
  value: 5
largest_row_ratio:
  <<: *screening
  label: "Plausibility: ratio of a resource's largest row to its typical large row"
  above: 1
  value: 25
bunching_days:
  <<: *screening
  label: "Plausibility: days up to a deadline in which installations count as bunched"
  type: days
  below: 60
  value: 7
bunching_share:
  <<: *screening
  label: "Plausibility: share of the rows that may be installed in those days"
  type: fraction
  value: 0.4
repeated_hours:
  <<: *screening
  label: "Plausibility: fewest hours of a meter's readings that are reported when they repeat its earlier ones"
  type: count
  value: 48
sample_equal_share:
  <<: *screening
  label: "Plausibility: share of a sample whose measurements may follow from their claims"
  type: fraction
  value: 0.9
influence_share:
  <<: *screening
  label: "Plausibility: share of a sample's estimate that one site may move"
  type: fraction
  value: 0.03
influence_ratio:
  <<: *screening
  label: "Plausibility: ratio of that site's move to the next largest"
  value: 2.5
capacity_price:
  <<: *screening
  label: Price at which the queue values capacity, in $/MW-day
  help: It only ranks the reviewers' queue.
  value: 100
