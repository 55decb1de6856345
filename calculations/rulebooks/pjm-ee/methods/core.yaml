stipulated:
  label: Nominated EE Value workbook
  method: stipulated
  option: A
  scope: submission
  rule: Manual 18B §2.2, §7.1
  template: measures
  help: >-
    One row for each measure: its quantity, demand before and after, and coincidence factors.
    One file covers any or all of your resources.
  inputs:
    - key: measures
      type: measures_file
      label: Completed workbook, or a CSV with the same columns
    - key: shape_files
      label: Load shapes
      type: table_file
      required: false
      adds_up: true
      until_year: 2024/25
      help: >-
        Only for rows that give annual kWh and name a load shape. Upload a table of 8,760 hours with a column for each
        shape, headed by its name, or a file for each shape, with that name as the file's name.
    - key: shape_year
      label: Calendar year that the load shapes follow
      type: integer
      required: false
      until_year: 2024/25
      minimum: 1971
      maximum: 2200
      help: This fixes their weekdays and holidays. For a simulated year that starts on a Sunday, enter 2017.
    - key: shape_timezone
      label: The load shapes' clock
      type: choice
      required: false
      until_year: 2024/25
      choices:
        Etc/GMT+5: Eastern standard time all year
        America/New_York: Eastern time with daylight saving
  supplied: {programme: programme, year: year, resources: resources, studies: logger_studies, library: library}

metered:
  label: Meters, before and after
  method: metered
  option: B
  rule: Manual 18B §7.2
  help: >-
    The mean load in the performance hours before the project, less the mean after it, for every meter of the resource.
  inputs:
    - key: baseline
      type: meter_file
      label: Interval data before the project
      help: Hourly or finer, covering June to August and January to February. Several files of one meter are joined.
    - key: reporting
      type: meter_file
      label: Interval data after the project
      help: The same meters, over the same seasons of a later year.
  supplied: {programme: programme}
