# Exports that do not say everything about themselves. calculations/readers/exports.py and known.py explain the keys.
# The first that fits counts.

- name: ENERGY STAR Portfolio Manager
  headings: [Start Date, End Date, Usage/Quantity]
  value: ^Usage/Quantity$
  columns: {meter_id: Meter Name, unit: Usage Units, quality: "Estimation?"}
  harmless: [Delivery Date, Meter Consumption ID, Demand, Last Modified By]

- name: Smart Meter Texas
  headings: [ESIID, USAGE_DATE, USAGE_START_TIME, USAGE_KWH]
  columns: {meter_id: ESIID, quality: ESTIMATED_ACTUAL, direction: CONSUMPTION_SURPLUSGENERATION}
  timezone: America/Chicago

- name: EDI 867 interval usage
  headings: [Quantity Qualifier]
  columns: {quality: Quantity Qualifier, direction: Quantity Qualifier}

- name: Niagara history
  headings: [Timestamp, Trend Flags, Status]
  value: ^Value\b
  logger: ^history:/?([^,]+)

- name: Campbell Scientific TOA5
  title: ^TOA5,
  headings: [TIMESTAMP]
  rows_under_header: 2
  stamp: end
  logger: ^TOA5,[^,]*,[^,]*,([^,]+)

- name: EnergyPlus
  headings: [Date/Time]
  heading: \[.*\] ?\((Each Call|TimeStep|Hourly|Daily|Monthly|RunPeriod)\)
  value: ^(Electricity:Facility|Whole Building:Facility Total Electric(ity)? Demand \w+) \[
  hourly: \(Hourly\)
  design_days: true
  stamp: end
  standard_time: true

- name: eQUEST hourly results
  title: ^eQUEST \d
  headings: [Month, Day, Hour]
  value: ^Total end-use energy
  harmless: [Type, Day Type]
  stamp: end
  standard_time: true

- name: NYISO actual load
  headings: [Time Stamp, Time Zone, Name, PTID]
  value: ^(Integrated )?Load$
  columns: {meter_id: Name}
  unit: MW

- name: SDG&E usage download
  headings: [Meter Number, Date, Start Time, Duration, Consumption, Generation, Net]
  columns: {delivered: Consumption, received: Generation}
  harmless: [Net]
  timezone: America/Los_Angeles

- name: UtilityAPI intervals
  headings: [interval_start, interval_kWh, meter_uid]
  value: ^interval_kWh$
  columns: {meter_id: meter_uid}

- name: HOBOware
  heading: "LGR S/N: ?\\d"
  logger: "LGR S/N: ?(\\d+)"
