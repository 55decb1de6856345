- key: monitoring
  title: What is monitored
  group: Metering and data
  rule: M-MVDR §9
  questions:
    - key: monitored_variables
      label: Variables that are measured, counted or recorded
      help: Point out each one that is not in kW, MW, kWh or MWh.
      rule: M-MVDR §9.1
    - key: systems_affected
      label: What does the project affect?
      type: choices
      rule: M-MVDR §9.2
      choices:
        hvac: HVAC systems
        envelope: Building envelope
        lighting: Lighting
        major_equipment: Major electric equipment
        weather: Loads whose calculation uses weather
        generation: Distributed generation
        other: Something else
    - key: hvac_records
      label: We keep HVAC equipment's capacity, quantity, maker, model, serial number and age, and its zones, set-points, schedules and controls
      type: confirm
      rule: M-MVDR §9.2(1)
      when: {systems_affected: [hvac]}
    - key: envelope_variables
      label: The envelope's key variables that are collected and reported
      rule: M-MVDR §9.2(2)
      when: {systems_affected: [envelope]}
    - key: lighting_records
      label: We keep the number, types and nameplate data of lamps and ballasts
      type: confirm
      rule: M-MVDR §9.2(3)
      when: {systems_affected: [lighting]}
    - key: equipment_records
      label: We keep major equipment's capacity, quantity, maker, model, serial number and age
      type: confirm
      rule: M-MVDR §9.2(4)
      when: {systems_affected: [major_equipment]}
    - key: weather_source
      label: Source of the weather data
      help: Name the nearby National Climatic Data Center station, or on-site instruments that meet §10.
      rule: M-MVDR §9.2(5)
      when: {systems_affected: [weather]}
    - key: generator_metering
      label: Each generator has an interval meter that records all hours, and its data is kept for at least two years
      type: confirm
      rule: M-MVDR §9.2(6)
      when: {systems_affected: [generation]}
    - key: parasitic_and_net_supply
      label: How output is adjusted for parasitic load, and how facility load is reported where there can be net supply
      rule: M-MVDR §9.2(6)(a)–(d)
      when: {systems_affected: [generation]}
    - key: missing_nameplate_data
      label: How maker, model, serial number and age are found or estimated when they are not at hand
      required: false
      rule: M-MVDR §9.2

- key: meters
  title: Measurement equipment
  group: Metering and data
  rule: M-MVDR §10
  documents: Data sheets and calibration certificates.
  questions:
    - {key: uses_meters, label: "Does the project use any measuring or recording device?", type: yes_no, rule: M-MVDR §10.1}
    - key: devices
      label: Devices
      type: table
      help: >-
        A demand meter must be true RMS. Measured or calculated demand must be accurate to ±2%.
        An interval meter must record every 15 minutes or less.
      rule: M-MVDR §10.2(6), (9), (16)
      when: &metered {uses_meters: [true]}
      columns:
        - {key: model, label: Maker and model, type: text}
        - {key: measures, label: It measures, type: choice, choices: {demand: Demand directly, proxy: A proxy variable}}
        - {key: accuracy, label: Accuracy of the demand (±), type: percent, minimum: 0}
        - {key: true_rms, label: True RMS, type: yes_no, required: false, needed: if it measures demand}
        - {key: interval_minutes, label: Interval, type: integer, unit: minutes, minimum: 1, required: false, needed: for a generator}
    - key: meets_ansi
      label: Solid-state devices, meters, instruments and transducers meet ANSI or equivalent standards
      type: confirm
      rule: M-MVDR §10.2(1)–(3)
      when: *metered
    - key: pulse_rate
      label: Any pulse rate lies within its recorder's resolution
      type: confirm
      rule: M-MVDR §10.2(4)
      when: *metered
    - key: has_harmonics
      label: Does any metered circuit have significant harmonics?
      type: yes_no
      rule: M-MVDR §10.2(5)
      when: *metered
    - key: harmonics_standards
      label: Devices on those circuits meet the IEEE standards, and demand meters there sample at 2.6 kHz or more
      type: confirm
      rule: M-MVDR §10.2(5), (8)
      when: {uses_meters: [true], has_harmonics: [true]}
    - key: three_phases
      label: Three-phase loads are measured on all phases, or by an equivalent two-phase method
      type: confirm
      rule: M-MVDR §10.2(7)
      when: *metered
    - key: power_factor
      label: Demand that is calculated from current and nominal voltage includes the power factor
      type: confirm
      rule: M-MVDR §10.2(10)
      when: *metered
    - key: clocks
      label: Recorders keep NIST time to within 2 minutes a month
      type: confirm
      rule: M-MVDR §10.2(11)
      when: *metered
    - key: calibration
      label: Who calibrates and maintains the devices, how often, and to which standard
      standing: meter_calibration
      help: Calibration must meet FEMP, ASHRAE, NIST or equivalent standards; maintenance, the industry's and the maker's.
      rule: M-MVDR §10.2(12), (13)
      when: *metered
    - key: calibration_records
      label: We keep records of maintenance, calibration and testing, and give them to the ISO on request
      type: confirm
      rule: M-MVDR §10.2(14), (15)
      when: *metered
    - key: meter_alternatives
      label: Any alternative to these requirements, and why it is as good
      required: false
      rule: M-MVDR §10.1, §10.2(17)
      when: *metered

- key: frequency
  title: How often and how long
  group: Metering and data
  rule: M-MVDR §11
  questions:
    - key: monitoring_schedule
      label: Frequency and duration for each variable
      help: >-
        Generation and load management are metered in all hours. For efficiency, show that the measurements, and any
        weather variables, stand for typical conditions in the baseline period and in the performance hours.
      rule: M-MVDR §11.2(1), (2)
    - key: frequency_alternatives
      label: Any alternative method, and how it meets the minimum requirements
      required: false
      rule: M-MVDR §11.2(3)

- key: data
  title: Validating and keeping data
  group: Metering and data
  rule: M-MVDR §12
  questions:
    - {key: data_systems, label: Systems and processes that validate and store the data, rule: M-MVDR §12.1}
    - key: retention
      label: We keep all data for at least two years after its measure leaves the resource
      type: confirm
      rule: M-MVDR §12.1
    - key: site_records
      label: For each facility with 10 kW or more, we keep its address, distribution company, account, measures and monthly reduction
      type: confirm
      rule: M-MVDR §12.2(1)
    - key: small_site_records
      label: Records for facilities under 10 kW
      type: choice
      rule: M-MVDR §12.2(2)
      choices:
        by_site: Kept for each facility
        aggregated: Kept in total by load zone and distribution company
        none: There are no such facilities
    - {key: failed_data, label: All measured data is validated and none that fails is used, type: confirm, rule: M-MVDR §12.2(3)}
    - {key: has_interval_data, label: "Does the project use interval data?", type: yes_no, rule: M-MVDR §12.2(4)}
    - key: validation_checks
      label: How the time, sum, high/low and zero checks are made
      standing: data_validation
      help: >-
        Clocks must be within 2 minutes, and the intervals within 2% of the register. Say where the expected
        minimum and maximum come from, and how a zero is verified.
      rule: M-MVDR §12.2(4)(a)–(d)
      when: &intervals {has_interval_data: [true]}
    - key: estimation_method
      label: How missing data is estimated
      help: A zero may never stand in for a missing reading.
      rule: M-MVDR §12.1, §12.2(4)(d), (e)
      when: *intervals
    - key: data_duties
      label: We class data as actual, estimated or missing, report estimates with their method, and promptly report an inaccurate meter
      type: confirm
      rule: M-MVDR §12.2(4)(e)–(g)
      when: *intervals
