label: M&V Plan
order: 1
rule: M-MVDR §2–17
help: Says how a project's demand reduction will be measured. The ISO qualifies capacity for an auction from it.
filed_for: auction
file_by: plan_due
resubmit_by: resubmission_due
decide_by: decision_due
follows: [plan]
# §15.2(2): a reference document that ages after approval needs an addendum.
revisable: true
valuation: isone.plan_value
values:
  - key: summer_mw
    label: Summer demand reduction
    rule: M-MVDR §2.2(17)
    help: The expected average in the summer's performance hours, at the retail delivery point.
  - key: winter_mw
    label: Winter demand reduction
    rule: M-MVDR §2.2(17)
    help: The expected average in the winter's performance hours, at the retail delivery point.
  - {key: summer_with_losses_mw, label: Summer with avoided losses, rule: M-MVDR §9.2(6), claimed: false, scales_with: summer_mw}
  - {key: winter_with_losses_mw, label: Winter with avoided losses, rule: M-MVDR §9.2(6), claimed: false, scales_with: winter_mw}
claim_questions:
  - &net_supply
    key: summer_net_supply_mw
    label: Expected net supply in summer
    type: number
    unit: MW
    minimum: 0
    places: 3
    required: false
    rule: M-MVDR §9.2(6)
    help: For generation, the part of the output that goes out onto the grid. It earns no avoided losses.
  - {<<: *net_supply, key: winter_net_supply_mw, label: Expected net supply in winter}
  - key: load_reporting_waived
    label: Do you ask the ISO to waive the reporting of facility load?
    type: yes_no
    required: false
    rule: M-MVDR §9.2(6)(b), (d)
    help: >-
      Only for generation that can supply the grid. Approval of this plan grants the waiver,
      and no avoided losses are then added to the output.
methods:
  - stipulated
  - load_shape
  - proxy
  - metered
  - sample_savings
  - sample_metered
  - regression
  - simulated
  - generator_output
  - expected_generation
  - expected_load_management
  - other_method
  - logger_study
  - sample_plan
  - sample_draw
sections: [project, approach, metering, duties]
