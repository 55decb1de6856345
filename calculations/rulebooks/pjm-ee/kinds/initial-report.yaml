like: initial-plan
label: Initial Post-Installation M&V Report
order: 30
rule: Manual 18B §4.1, §4a.1, §5.1.3
family: report
filed_for: year
help: >-
  For the first delivery year in which a resource is committed. It starts as a copy of your approved plan, and its
  approval sets the final values. A committed resource that has no report by the deadline goes to zero MW.
file_by: report_due
resubmit_by: null
decide_by: report_decision_due
revisable: true
revise_by: report_due
valuation: pjm.report_value
follows: [initial-plan, updated-plan]

values:
  - key: nominated_mw
    label: Final Nominated EE Value
    rule: Manual 18B §10.3
    capped: true
    help: The measured summer reduction, less any reduction for precision. No more than the calculated value is approved.
  - key: capacity_performance_mw
    label: Final Capacity Performance value
    rule: Manual 18B §10.3
    capped: true
    at_most: nominated_mw
    help: The lower of that and the winter reduction. Enter 0 for a summer-period resource.
  - key: summer_period_mw
    label: Summer-period remainder
    rule: Manual 18B §10.1
    claimed: false
    remainder_of: [nominated_mw, capacity_performance_mw]

sections: [installation, verification, project, methodology, measurement, method-requirements]
