label: Monthly performance report
order: 2
rule: M-MVDR §3.1, §13
help: >-
  Reports a month's performance. Outside June, July, August, December and January the data is still filed,
  and the month has no value.
filed_for: month
file_by: performance_due
resubmit_by: revision_due
revisable: true
revise_by: revision_due
follows: [monthly]
certification: monthly_statement
valuation: isone.month_value
values:
  - key: performance_mw
    label: Average output or load reduction
    rule: M-MVDR §3.1
    help: In the month's performance hours, before losses. Leave it empty in a month that has none.
    signed: true
    # §13.2(1): the ISO may update reported performance, in either direction.
    raisable: true
    required: false
  - &derived
    key: net_supply_mw
    label: Of which net supply
    rule: M-MVDR §9.2(6)
    claimed: false
    scales_with: performance_mw
    required: false
  - {<<: *derived, key: with_losses_mw, label: With avoided losses, signed: true}
methods:
  - month_efficiency
  - month_generation
  - month_load_management
  - month_metered
  - month_sample
  - month_regression
  - month_simulated
  - logger_study
sections:
  - key: support
    title: Supporting material
    group: The month
    rule: M-MVDR §13.2(1)
    documents: Engineering calculations, reference material and any other data behind the values.
    questions:
      - key: changes
        label: What changed since the last report or revision
        help: For example, measures added or retired, outages, or corrected readings.
        required: false
        carried_over: false
        rule: M-MVDR §13.2
  - key: adjustments
    title: Baseline adjustments
    group: The month
    rule: M-MVDR §8.2(2), §13.2(3)
    questions:
      - key: baseline_adjusted
        label: Was any baseline adjusted this month?
        type: yes_no
        carried_over: false
        rule: M-MVDR §13.2(3)
      - key: baseline_adjustments
        label: Adjustments
        type: table
        help: This is the record of them. Make each in the calculation, or in the baseline that you upload.
        rule: M-MVDR §13.2(3)
        carried_over: false
        when: {baseline_adjusted: [true]}
        columns:
          - {key: asset, label: Asset or measure, type: text}
          - {key: description, label: What was adjusted and why, type: text}
          - {key: effect_kw, label: Effect on performance, type: number, unit: kW}
  - key: validation
    title: Data validation
    group: The month
    rule: M-MVDR §12.2
    help: >-
      List estimated and incorrect readings with the calculation that uses their meter.
      Report an inaccurate meter at once, from its resource's page under “New England”.
    questions:
      - {key: data_validated, label: All measured data in this report was validated, type: confirm, rule: M-MVDR §12.2(3)}
      - {key: meters_reported, label: Every meter that was found to be inaccurate has been reported, type: confirm, rule: M-MVDR §12.2(4)(g)}
