timeline_grace_days:
  label: Days by which a post-installation M&V activity may overrun the plan's timeline
  type: days
  rule: Manual 18B §5.2.3
  help: The manual allows none.
  value: 0
report_bound_to_method:
  label: A report must use the method of the approved plan
  type: flag
  rule: Manual 18B §4a.1
  value: false
  since: {2025/26: true}
list_business_days:
  label: Business days in which a distribution company gets its list of sellers
  type: days
  rule: RAA Schedule 6 §L.8(c)
  value: 2
answer_business_days:
  label: Business days in which a distribution company answers
  type: days
  rule: RAA Schedule 6 §L.8(d)
  value: 5
relief_days:
  label: Days before the Third Incremental Auction's parameters by which relief is elected
  type: days
  rule: RAA Schedule 6 §L.9
  value: 7
