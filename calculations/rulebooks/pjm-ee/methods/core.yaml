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
  supplied: {programme: programme, year: year, resources: resources}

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
