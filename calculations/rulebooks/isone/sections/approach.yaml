- key: approach
  title: M&V options
  group: Method
  rule: M-MVDR §5
  help: >-
    Generation must use Option B, with its output metered directly. Load management must use Option B or C.
    Both are measured in all hours. Efficiency may use any option that suits it.
  questions:
    - key: options
      label: Options used
      type: choices
      rule: M-MVDR §5.1
      choices:
        A: "Option A: partly measured, or stipulated"
        B: "Option B: metered equipment"
        C: "Option C: whole facility or regression"
        D: "Option D: calibrated simulation"
        other: An alternative method
    - {key: approach_description, label: "Which option applies to which measure, and why", rule: "M-MVDR §3.1, §5.1"}
    - key: stipulated_factors
      label: "Option A: the stipulated factors, their sources, and how they change over the Measure Life"
      help: A manufacturer's data must follow the standard of a US agency or a national industry association.
      rule: M-MVDR §5.2.1(1), (5)
      when: {options: [A]}
    - key: proxy_correlation
      label: "Option A: what is measured, and how it is correlated with demand"
      rule: M-MVDR §5.2.1(2)–(4)
      when: {options: [A]}
    - key: metered_equipment
      label: "Option B: what is metered, and in which hours"
      help: Spot or short-term readings serve only where operation will not change over the Measure Life.
      rule: M-MVDR §5.2.2(1)–(3)
      when: {options: [B]}
    - key: interactive_effects
      label: "Option B: interactive effects on other equipment"
      rule: M-MVDR §5.2.2(4)
      when: {options: [B]}
    - key: whole_facility_analysis
      label: "Option C: the whole-premise interval meters and the analysis"
      help: Show that the reduction is large enough to stand out from the facility's load.
      rule: M-MVDR §5.2.3
      when: {options: [C]}
    - key: simulation
      label: "Option D: the model, and the actual data that it is calibrated to"
      rule: M-MVDR §5.2.4
      when: {options: [D]}
    - key: alternative_justification
      label: "Alternative method: why it is needed, and which option it is equivalent to"
      help: Cite the literature, and show that it conforms to Market Rule 1. The ISO must approve it.
      rule: M-MVDR §5.1, §5.3
      when: {options: [other]}

- key: baseline
  title: Baseline conditions
  group: Method
  rule: M-MVDR §6
  help: The baseline is the load that there would have been without the measure.
  documents: The study behind any standard practice.
  questions:
    - {key: baseline_description, label: "What is altered, and how its baseline is determined", rule: M-MVDR §6.1}
    - key: baseline_methodologies
      label: NAESB baseline methodology
      type: choices
      rule: M-MVDR §6.2(6)
      choices:
        type_1: "Type I: historical interval data"
        type_2: "Type II: statistical sampling"
        generator_output: Metering generator output
    - key: baseline_situations
      label: Which of these does the project involve?
      type: choices
      rule: M-MVDR §6.2, §6.3
      choices:
        variable_load: Equipment whose load varies, or depends on time or weather
        controlled: An actively controlled reduction whose baseline comes from historical data
        load_management: Load management
        failed_equipment: Replacing failed equipment
        operating_equipment: Replacing equipment that still operates
        new_construction: New construction or major renovation
        none: None of these
    - key: hourly_baseline
      label: How the baseline is calculated for each reported hour
      rule: M-MVDR §6.2(1)
      when: {baseline_situations: [variable_load]}
    - key: historical_variance
      label: Evidence that the variance of the historical data meets 10% precision at 80% confidence
      rule: M-MVDR §6.2(2)
      when: {baseline_situations: [controlled]}
    - key: load_management_baseline
      label: How the load without load management is estimated for all hours
      rule: M-MVDR §6.2(3)
      when: {baseline_situations: [load_management]}
    - key: load_management_method
      label: Who makes that baseline each month?
      type: choice
      required: false
      help: If you leave this blank, you upload it.
      rule: M-MVDR §6.2(3), (6)(a)
      when: {baseline_situations: [load_management]}
      choices:
        uploaded: We do, and upload it
        like_days: The portal, from the same hour on like days without load management
        regression: The portal, from a regression on the weather
    - key: failed_equipment_baseline
      label: Baseline for failed equipment
      type: choice
      rule: M-MVDR §6.2(4)
      when: {baseline_situations: [failed_equipment]}
      choices:
        code: The state code or federal standard
        standard_practice: Standard practice, as no code or standard applies
    - key: operating_equipment_baseline
      label: Baseline for equipment that still operates
      type: choice
      rule: M-MVDR §6.2(5)
      when: {baseline_situations: [operating_equipment]}
      choices:
        measured: Its measured load in the performance hours
        code: The state code or federal standard
        standard_practice: Standard practice, as no code or standard applies
    - key: new_construction_baseline
      label: Baseline for new construction or major renovation
      type: choice
      rule: M-MVDR §6.3
      when: {baseline_situations: [new_construction]}
      choices:
        code: The state code or federal standard
        standard_practice: Standard practice, as no code or standard applies
        less_stringent: Standard practice below the code, shown by a study
        more_stringent: Standard practice above the code
    - key: baseline_sources
      label: The codes, standards, standard practices or measurements relied on
      help: Document any standard practice here. One below the code needs an attached study.
      rule: M-MVDR §6.2(4), (5), §6.3
      when: {baseline_situations: [failed_equipment, operating_equipment, new_construction]}
    - key: baseline_over_life
      label: How the baseline is adjusted over the Measure Life, if at all
      rule: M-MVDR §6.2(4), (5)
      when: {baseline_situations: [failed_equipment, operating_equipment]}

- key: precision
  title: Precision and bias
  group: Method
  rule: M-MVDR §7.1
  questions:
    - key: precision_methods
      label: How precision and accuracy are reached, and kept over the Measure Life
      rule: M-MVDR §7.1, §7.1.1(1)
    - key: evidence_kinds
      label: What do the calculations rest on?
      type: choices
      rule: M-MVDR §7.1.1
      choices:
        references: Reference documents, such as load profiles or coincidence factors
        engineering: Direct measurements, proxy variables or simulations
        regression: Regression or other statistical analysis
        survey: Samples, surveys or interviews
    - key: reference_justification
      label: Why the reference documents suit this project
      rule: M-MVDR §7.1.1(2)
      when: {evidence_kinds: [references]}
    - key: engineering_bias
      label: Control of bias in measurements and models
      help: >-
        Cover the tools' accuracy and calibration, measurement error, and bias from the model, the modeler,
        deemed parameters, meters, sensor placement and the choice of what to monitor.
      rule: M-MVDR §7.1.1(3)
      when: {evidence_kinds: [engineering]}
    - key: regression_bias
      label: Control of bias in statistical analysis
      help: >-
        Cover misspecification, validity, errors in variables, autocorrelation, heteroscedasticity,
        collinearity, outliers and missing data.
      rule: M-MVDR §7.1.1(4)
      when: {evidence_kinds: [regression]}
    - key: survey_bias
      label: Control of bias in samples and surveys
      help: >-
        Cover construct validity, the sampling frame, selection, non-response, errors in variables,
        how well the sample stands for the project, outliers and missing data.
      rule: M-MVDR §7.1.1(5)
      when: {evidence_kinds: [survey]}

- key: sampling
  title: Sampling plan
  group: Method
  rule: M-MVDR §7.2–7.4
  help: A sample must reach 10% relative precision at 80% confidence. Generation may not be sampled.
  documents: The full sampling plan, if you sample (§7.1.1(6)).
  questions:
    - {key: uses_sampling, label: "Does any value come from a sample?", type: yes_no, rule: M-MVDR §7.2}
    - key: samples
      label: Samples and strata
      type: table
      help: >-
        Without a measured or previously approved coefficient of variation (c.v.), use at least 0.5 for a
        homogeneous population and 1.0 for a heterogeneous one.
      rule: M-MVDR §7.2.1(1)–(3), §7.2.2(5), (7)
      when: &sampled {uses_sampling: [true]}
      columns:
        - {key: description, label: Population or stratum, type: text}
        - {key: population, label: Population size, type: integer, minimum: 1}
        - {key: cv, label: c.v., type: number, minimum: 0}
        - key: cv_source
          label: Source of the c.v.
          type: choice
          choices:
            measured: Measured, or approved before
            homogeneous: Default, homogeneous
            heterogeneous: Default, heterogeneous
        - {key: required, label: Required size, type: integer, minimum: 1}
        - {key: planned, label: Planned size with contingency, type: integer, minimum: 1}
    - key: precision_level
      label: Where is the precision requirement met?
      type: choice
      rule: M-MVDR §7.2.2(1), (2)
      when: *sampled
      choices: {each: In each sample, combined: In all samples combined, stratified: In one stratified sample}
    - key: sample_calculations
      label: Assumptions and calculations behind the sample sizes
      help: Document any formula other than the manual's, and any allowance for stratified ratio estimation.
      rule: M-MVDR §7.2.1(4), §7.2.2(8), §7.2.3
      when: *sampled
    - key: sample_selection
      label: How sample points are selected without bias, and how strata are drawn
      rule: M-MVDR §7.2.1(5), §7.2.2(4)
      when: *sampled
    - key: data_loss
      label: How lost data is made up for
      type: choices
      rule: M-MVDR §7.2.2(3)
      when: *sampled
      choices:
        oversampling: Oversampling
        replacement: Replacing sites during the study
        smaller_sample: Showing that a smaller sample still meets the target
    - {key: cv_bias, label: Control of bias in the c.v., rule: M-MVDR §7.2.2(6), when: *sampled}
    - key: recalibration
      label: When the c.v. and the precision will be recalculated from measured data
      rule: M-MVDR §7.3
      when: *sampled
    - {key: spans_zones, label: "Does a sample span several load zones?", type: yes_no, rule: M-MVDR §7.4, when: *sampled}
    - key: zone_bias
      label: How precision is met for the whole population, and how bias across zones is controlled
      rule: M-MVDR §7.4.1
      when: {uses_sampling: [true], spans_zones: [true]}
    - key: zone_aggregation
      label: How each load zone's performance is calculated from the sample
      rule: M-MVDR §8.2(5)
      when: *sampled

- key: performance
  title: Performance calculations
  group: Method
  rule: M-MVDR §8
  help: Efficiency is calculated for the performance hours. Generation and load management are calculated for all hours.
  questions:
    - key: formulas
      label: Equations and their inputs
      help: Name the assumptions, manufacturers' specifications, direct and indirect measurements, and engineering factors.
      rule: M-MVDR §8.1
    - key: modifying_factors
      label: Modifying factors
      help: Cover at least coincidence, realization rate, Measure Life and failure rate.
      rule: M-MVDR §8.2(3)
    - key: baseline_adjustment_method
      label: How baselines are adjusted to actual operating conditions
      help: Say so if the project uses no baseline.
      rule: M-MVDR §8.2(2)
    - {key: has_unknown_factors, label: "Is any factor not yet known?", type: yes_no, rule: M-MVDR §8.1}
    - key: unknown_factors
      label: Factors not yet known
      type: table
      rule: M-MVDR §8.1
      when: {has_unknown_factors: [true]}
      columns:
        - {key: factor, label: Factor, type: text}
        - {key: known_by, label: Known by, type: date}
        - {key: affects_precision, label: "Could precision miss the standard without it?", type: yes_no}
    - key: monthly_precision
      label: Each month's performance will reach 10% precision at 80% confidence, for each measure or in total
      type: confirm
      rule: M-MVDR §8.2(1), (4)
