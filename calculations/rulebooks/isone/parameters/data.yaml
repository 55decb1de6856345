zeros_need_confirmation:
  label: A zero reading counts only once the provider has confirmed it
  type: flag
  rule: M-MVDR §12.2(4)(d)
  value: true
time_check_seconds:
  label: Largest error of a meter's clock, in seconds
  type: count
  range: [0, 3600]
  rule: M-MVDR §12.2(4)(a)
  value: 120
sum_check_tolerance:
  label: Largest difference between the sum of the intervals and the meter's register
  type: fraction
  rule: M-MVDR §12.2(4)(b)
  value: 0.02
meter_accuracy:
  label: Least accuracy of measured or calculated demand
  type: fraction
  rule: M-MVDR §10.2(6), (9)
  value: 0.02
longest_interval_minutes:
  label: Longest interval that a meter may record, in minutes
  type: count
  range: [1, 1440]
  rule: M-MVDR §10.2(16)
  above: 0
  value: 15
site_records_kw:
  label: Reduction at a facility from which its own records are kept, in kW
  type: number
  range: [0, 100000]
  rule: M-MVDR §12.2(1)
  above: 0
  value: 10
reference_document_years:
  label: Age in years beyond which a reference document needs a justification
  type: count
  rule: M-MVDR §15.2
  below: 100
  value: 5
retention_years:
  label: Years for which data is kept after a measure leaves its resource
  type: count
  range: [0, 50]
  rule: M-MVDR §12.1
  value: 2
