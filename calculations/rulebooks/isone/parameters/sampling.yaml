t_value:
  label: t value for two-tailed 80% confidence
  type: number
  range: [0.5, 5]
  rule: M-MVDR §7.2.3
  above: 0
  value: 1.282
finite_population_limit:
  label: Population under which the finite-population correction applies
  type: count
  range: [0, 100000]
  rule: M-MVDR §7.2.3
  value: 200
homogeneous_cv:
  label: Least default coefficient of variation for a homogeneous sample
  type: number
  range: [0.01, 5]
  rule: M-MVDR §7.2.2(7)
  above: 0
  value: 0.5
heterogeneous_cv:
  label: Least default coefficient of variation for a heterogeneous sample
  type: number
  range: [0.01, 5]
  rule: M-MVDR §7.2.2(7)
  above: 0
  value: 1.0
