logger_study:
  label: Logger study
  method: logger.factors
  option: A
  scope: submission
  counts: false
  rule: Manual 18B §7.1, §9.3, §10.1
  help: >-
    Coincidence factors from loggers of on and off, light level or current. The measures that you choose take the
    study's factors and precision.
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
      rule: Manual 18B §9.3.1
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
  supplied: {programme: programme, year: year}
