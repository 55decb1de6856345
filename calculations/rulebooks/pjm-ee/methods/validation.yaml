meter_validation:
  label: Validate meter data
  method: meter.validate
  counts: false
  rule: Manual 18B §3.2.3; M-MVDR §12.2(4)
  help: >-
    Makes the time, sum, high/low and zero checks of ISO New England's manual, and classes every reading as actual,
    estimated or missing. The reviewer sees the result. It changes no other calculation.
  supplied: {programme: programme}
  inputs:
    - {key: meter, label: Interval data, type: meter_file}
    - key: low_kw
      label: Lowest load that you expect of a meter
      type: number
      unit: kW
      rule: M-MVDR §12.2(4)(c)
    - key: high_kw
      label: Highest load that you expect of a meter
      type: number
      unit: kW
      rule: M-MVDR §12.2(4)(c)
    - key: meter_limits
      label: Meters with limits of their own
      type: table
      required: false
      rule: M-MVDR §12.2(4)(c)
      columns:
        - &meter {key: meter, label: Meter's name in the file, type: text}
        - {key: low_kw, label: Lowest, type: number, unit: kW}
        - {key: high_kw, label: Highest, type: number, unit: kW}
    - key: register_kwh
      label: How far the register advanced over the same time
      type: number
      unit: kWh
      required: false
      help: For one meter. For several, use the table below. Without either, the sum check is not made.
      rule: M-MVDR §12.2(4)(b)
    - key: meter_registers
      label: How far each meter's register advanced
      type: table
      required: false
      rule: M-MVDR §12.2(4)(b)
      columns: [*meter, {key: register_kwh, label: Advance, type: number, unit: kWh}]
    - key: clock_error_seconds
      label: Error of the meter's clock
      type: number
      unit: seconds
      required: false
      help: For several meters, the largest. Without it, the time check is not made.
      rule: M-MVDR §12.2(4)(a)
    - key: estimate_method
      label: How were estimated readings made?
      type: text
      required: false
      help: Only if the file marks estimates and does not say.
      rule: M-MVDR §12.2(4)(e)
