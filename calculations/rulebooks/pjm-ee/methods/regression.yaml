regression:
  label: Whole-facility regression
  method: regression
  option: C
  rule: Manual 18B §7.3, §7a.3
  help: >-
    A model learns how the facility's load followed the week and the weather before the project, and predicts what it
    would have been afterward. It suits a saving of a tenth of the load or more. The files may hold many meters.
  inputs:
    - key: baseline
      label: Whole-premise load before the project
      type: meter_file
      help: The last twelve months before installation began, hourly or finer.
      rule: Manual 18B §7.3(1)
    - key: reporting
      label: Whole-premise load after the project
      type: meter_file
      help: From after installation ended. It must include the performance hours of each season that you claim.
      rule: Manual 18B §7.3(1)
    - key: weather
      label: Weather in both periods
      type: weather_file
      help: Hourly temperature near the facility. A summer standard also needs humidity, and a winter one wind speed.
    - key: station
      label: Weather station
      type: text
      required: false
      help: Needed only if the weather files hold several.
    - key: sensitive_in
      label: In which seasons does the saving follow the weather?
      type: choice
      choices: {neither: Neither, summer: Summer, winter: Winter, both: Both}
      default: neither
      help: Such a saving is stated at the zone's weather standard, and any other at the weather that came.
      rule: Manual 18B §10.2
    - key: summer_standard
      when: {sensitive_in: [summer, both]}
      label: Zonal WTHI Standard
      type: number
      unit: °F
      minimum: 50
      maximum: 110
      required: false
      help: Leave it empty to use the one that the operator has entered for the resource's zone.
      rule: Manual 18B §10.2
    - key: winter_standard
      when: {sensitive_in: [winter, both]}
      label: Zonal WWP Standard
      type: number
      unit: °F
      minimum: -60
      maximum: 70
      required: false
      help: Leave it empty to use the one that the operator has entered for the resource's zone.
      rule: Manual 18B §10.2
    - key: exclusions
      label: Days to exclude
      type: table
      required: false
      help: Such as a shutdown, an outage or a meter fault, in either period. The reviewer sees the saving with and without them.
      rule: Manual 18B §10.1
      columns:
        - &first {key: first_day, label: First day, type: date}
        - &last {key: last_day, label: Last day, type: date}
        - {key: meter, label: Meter (if not all), type: text, required: false}
        - &reason {key: reason, label: Reason, type: text}
    - key: adjustments
      label: Days to adjust
      type: table
      required: false
      help: >-
        Days on which something other than the project, such as a new tenant, changed the load by a known amount.
        The amount applies to every hour of those days, and is negative for load that was taken away.
      rule: Manual 18B §10.1
      columns:
        - *first
        - *last
        - {key: kw, label: Load added, type: number, unit: kW}
        - {key: meter, label: Meter (if there are several), type: text, required: false}
        - *reason
  supplied: {programme: programme, year: year, zone: resource.zone, model: plans_model}
