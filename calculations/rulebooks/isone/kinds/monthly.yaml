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
    required: false
  - {key: net_supply_mw, label: Of which net supply, rule: M-MVDR §9.2(6), claimed: false, required: false}
  - {key: with_losses_mw, label: With avoided losses, rule: M-MVDR §9.2(6), claimed: false, signed: true, required: false}
methods: [month_efficiency, month_generation, month_load_management]
checks: []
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
        rule: M-MVDR §13.2
  - key: adjustments
    title: Baseline adjustments
    group: The month
    rule: M-MVDR §8.2(2), §13.2(3)
    questions:
      - {key: baseline_adjusted, label: "Was any baseline adjusted this month?", type: yes_no, rule: M-MVDR §13.2(3)}
      - key: baseline_adjustments
        label: Adjustments
        type: table
        help: This is the record of them. The data that you upload must already include them.
        rule: M-MVDR §13.2(3)
        when: {baseline_adjusted: [true]}
        columns:
          - {key: asset, label: Asset or measure, type: text}
          - {key: description, label: What was adjusted and why, type: text}
          - {key: effect_kw, label: Effect on performance, type: number, unit: kW}
  - key: validation
    title: Data validation
    group: The month
    rule: M-MVDR §12.2
    help: List estimated and incorrect readings with the calculation that uses their meter.
    questions:
      - {key: data_validated, label: All measured data in this report was validated, type: confirm, rule: M-MVDR §12.2(3)}
      - {key: meter_inaccurate, label: "Was any meter found to be inaccurate?", type: yes_no, rule: M-MVDR §12.2(4)(g)}
      - key: inaccurate_meters
        label: Inaccurate meters
        type: table
        rule: M-MVDR §12.2(4)(g)
        when: {meter_inaccurate: [true]}
        columns:
          - {key: meter, label: Meter, type: text}
          - {key: since, label: Inaccurate since, type: date}
          - {key: found, label: Found on, type: date}
          - {key: description, label: The fault and what was done, type: text}
