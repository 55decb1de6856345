business_holidays:
  label: Holidays that are not business days
  type: holidays
  rule: M-MVDR §18.2
  unconfirmed: true
  value: federal
closure_days:
  label: Further days that are not business days
  type: dates
  rule: M-MVDR §18.2
  unconfirmed: true
  value: []
resubmission_days:
  label: Days before the notice of qualification by which a denied plan is resubmitted
  type: days
  rule: M-MVDR §1.1
  help: The manual sets no such date. Enter the ISO's own.
  unconfirmed: true
  value: 15
performance_business_days:
  label: Business days after the month by which its performance is reported
  type: days
  rule: M-MVDR §13.2
  help: The manual leaves this to Manual M-28. Enter the figure in force.
  unconfirmed: true
  value: 3
revision_days:
  label: Days after the month by which its performance can be revised
  type: days
  rule: M-MVDR §13.2
  help: The manual leaves this to Manual M-28. Enter the figure in force.
  unconfirmed: true
  value: 101
certification_days:
  label: Days after the commitment period by which its Annual Certification is filed
  type: days
  rule: M-MVDR §14.2(1)
  help: The manual sets no such date. Enter the ISO's own.
  unconfirmed: true
  value: 0
audit_business_days:
  label: Business days from the requested date in which an audit is held
  type: days
  rule: M-MVDR §18.2
  value: 20
smallest_resource_kw:
  label: Smallest resource, in kW
  type: number
  range: [0, 100000]
  rule: M-MVDR §1.1
  unconfirmed: true
  value: 100
large_project_mw:
  label: Size at one facility from which a plan needs further details, in MW
  type: number
  range: [0, 1000]
  rule: M-MVDR §2.2(8), §2.3
  above: 0
  value: 5
waiver_below_mw:
  label: Nameplate capacity at one delivery point under which load reporting can be waived, in MW
  type: number
  range: [0, 1000]
  rule: M-MVDR §9.2(6)(b)
  above: 0
  value: 5
