logger_study:
  label: Logger study
  method: logger.factors
  option: A
  scope: submission
  counts: false
  rule: M-MVDR §5.2.1, §7.3
  help: >-
    Coincidence factors for the resource's performance hours, from loggers of on and off, light level or current. The
    measures that you choose take the study's factors and precision.
  inputs:
    - key: logs
      type: logger_file
      label: Logger files
      adds_up: true
      help: >-
        A ZIP, or many files at once, as HOBOware, HOBOconnect or DENT's software exports them to CSV or Excel.
        A table with the columns logger, time and state will also do.
    - key: sample
      type: table_file
      label: Sites of the sample
      required: false
      help: >-
        A row for each site, with its name or its logger's serial number. With a column of connected kW, the factors are
        weighted by it.
    - key: population
      type: integer
      label: Number of sites that the sample was drawn from
      required: false
      minimum: 1
      rule: M-MVDR §7.3.1
    - key: measures
      type: table
      label: Measures that the study stands for
      required: false
      own_page: true
      columns:
        - {key: measure, label: Name or code, type: text}
    - key: adjustments
      type: table
      label: Changes to single loggers
      required: false
      own_page: true
      columns:
        - {key: logger, label: Logger, type: text}
        - {key: left_out, label: Reason for leaving it out, type: text, required: false, help: "With a reason, it does not count."}
        - {key: site, label: Site, type: text, required: false}
        - {key: threshold, label: Threshold, type: number, required: false, help: A reading above it is on.}
        - {key: first_day, label: First day that counts, type: date, required: false}
        - {key: last_day, label: Last day that counts, type: date, required: false, help: "Such as the day before it fell or was moved."}
        - key: clock_shift_minutes
          label: Correction of its clock
          type: integer
          unit: minutes
          required: false
          minimum: -1440
          maximum: 1440
          help: Added to each of its times. Enter 60 for a logger that stayed on standard time in summer.
    - key: system_load
      label: System load
      type: meter_file
      required: false
      help: For a Seasonal Peak resource only. The ISO's hourly load while the loggers ran.
      rule: M-MVDR §2.2(17), §8.1
    - &summer_forecast
      key: summer_forecast_mw
      label: 50/50 forecast of that summer's system peak
      type: number
      unit: MW
      minimum: 1
      required: false
    - {<<: *summer_forecast, key: winter_forecast_mw, label: 50/50 forecast of that winter's system peak}
  supplied: {programme: programme, year: year, resource_type: isone.resource_type}
