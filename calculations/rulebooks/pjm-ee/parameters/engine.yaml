t_value:
  label: t value for one-tailed 90% confidence, in sampling
  type: number
  range: [0.5, 5]
  rule: Manual 18B §9.2.3
  above: 0
  value: 1.282
finite_population_limit:
  label: Population under which the finite-population correction applies
  type: count
  range: [0, 100000]
  rule: Manual 18B §9.2.3, §9.3.1
  value: 200
homogeneous_cv:
  label: Default coefficient of variation of a homogeneous population
  type: number
  range: [0.01, 5]
  rule: Manual 18B §9.2.2
  above: 0
  value: 0.5
heterogeneous_cv:
  label: Default coefficient of variation of a heterogeneous population
  type: number
  range: [0.01, 5]
  rule: Manual 18B §9.2.2
  above: 0
  value: 1.0
summer_weather_standards:
  label: Zonal WTHI Standards
  type: numbers
  range: [50, 110]
  rule: Manual 18B §10.2
  help: Enter the standards that are posted for the year, by zone. A sub-zone without one takes its zone's.
winter_weather_standards:
  label: Zonal Winter Weather Parameter Standards
  type: numbers
  range: [-40, 70]
  rule: Manual 18B §10.2
  help: Enter the standards that are posted for the year, by zone. A sub-zone without one takes its zone's.
summer_weather_illustration:
  label: Zonal WTHI values from 1998–2008, an illustration
  type: numbers
  range: [50, 110]
  rule: Manual 18B Appendix A
  help: Used, with a warning, for a zone whose standard for the year has not been entered.
  value:
    AECO: 83.3
    AEP: 81.5
    APS: 81.1
    BGE: 83.1
    COMED: 80.4
    DAY: 81.6
    DOM: 83.5
    DPL: 83.1
    DUQ: 80.4
    JCPL: 82.8
    METED: 82.4
    PECO: 83.1
    PENELEC: 80.4
    PEPCO: 83.7
    PPL: 81.5
    PSEG: 82.9
    RECO: 82.9
    UGI: 80.4
