label: Initial M&V Plan
order: 10
rule: Manual 18B §2.2, §3
family: plan
filed_for: auction
help: >-
  For resources that you will offer in an auction, or commit in an FRR plan, for the first time.
  It includes your notice of intent.
file_by: plan_due
resubmit_by: resubmission_due
decide_by: decision_due
valuation: pjm.plan_value

values:
  - key: nominated_mw
    label: Nominated EE Value
    rule: Manual 18B §10.1
    help: The expected average reduction in the summer's EE Performance Hours.
  - key: capacity_performance_mw
    label: Capacity Performance value
    rule: Manual 18B §10.1
    at_most: nominated_mw
    help: The lower of the Nominated EE Value and the expected winter reduction. Enter 0 for a summer-period resource.
  - key: summer_period_mw
    label: Summer-period remainder
    rule: Manual 18B §10.1
    claimed: false
    remainder_of: [nominated_mw, capacity_performance_mw]

claim_questions:
  - key: life_ends
    type: date
    label: When does the equipment's expected life end?
    help: For equipment of mixed ages, the earliest date at which any of the claimed reduction is lost.
    rule: RAA Schedule 6 §L.4
  - key: annual_mwh
    type: number
    label: Expected energy saving in a year
    unit: MWh
    minimum: 0
    rule: Manual 18B §3.1.2
  - key: early_part_of
    type: text
    required: false
    label: If these installations were completed early, which resource were they planned for?
    help: Give its name. They then have four delivery years of their own, and count for that resource no longer.
    rule: Manual 18B §1.5
  - key: increase_reason
    required: false
    needed: if a value has risen
    carried_over: false
    label: If a value is above the one last approved, what accounts for the increase?
    help: For example further installations within the installation period.
    rule: Manual 18B §1.4
  - key: jurisdiction
    type: choice
    required: false
    needed: where a restriction is posted for its zone
    label: Is it in the area of a retail authority's restriction?
    help: Sites inside and outside an area are separate resources.
    rule: RAA Schedule 6 §L.8(b)
    choices: {inside: Inside the area, outside: Outside it}
  - key: restriction_codes
    type: text
    required: false
    label: Which restrictions' areas is it in?
    help: Their codes, with commas between. Needed only where several are posted for its zone.
    rule: RAA Schedule 6 §L.8(b)
    when: {jurisdiction: [inside]}

methods:
  - stipulated
  - load_shape
  - proxy
  - metered
  - sample_metered
  - sample_savings
  - weather_metered
  - weather_reduction
  - regression
  - simulated
  - other_method
  - logger_study
  - sample_plan
  - sample_draw
  - calibration
  - weather_standard
  - meter_validation

sections: [notice, project, schedule, methodology, measurement, method-requirements]
