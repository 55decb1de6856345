storage:
  label: Energy storage performance
  method: nws.storage
  rule: Performance Verification Plan, Energy Storage (NWS Event)
  help: >-
    The battery's readings, against the confirmed agreement and the events and restricted charging days that the
    utility has declared.
  inputs:
    - key: meter
      type: meter_file
      adds_up: true
      label: The battery's 15-minute readings
      help: Discharge is positive and charging negative. The season's files are joined.
    - &parasitic
      key: parasitic
      type: meter_file
      adds_up: true
      label: Parasitic load
      required: false
      help: Only where the main meter does not already net it. Give it as positive readings.
    - &more_to_come
      key: more_to_come
      type: yes_no
      label: Assess only as far as the readings reach?
      default: true
      help: Answer No if the season's last readings are lost for good. They then count as 0 kWh.
  supplied:
    year: calendar_year
    overload: coned_nws.overload
    guaranty_kw: coned_nws.capacity_kw
    incentive_per_kw: coned_nws.incentive_per_kw
    deduction_per_kwh: coned_nws.deduction_per_kwh
    events: coned_nws.events
    restricted_days: coned_nws.restricted_days
    outages: coned_nws.outages

generation:
  label: Distributed generation performance
  method: nws.generation
  rule: Performance Verification Plan, Distributed Generation
  help: >-
    The generator's readings, against the confirmed agreement and the events and outages that the utility has declared.
  inputs:
    - key: meter
      type: meter_file
      adds_up: true
      label: The generator's 15-minute readings
      help: Output is positive. The season's files are joined.
    - *parasitic
    - *more_to_come
  supplied:
    year: calendar_year
    overload: coned_nws.overload
    pledge_kw: coned_nws.capacity_kw
    event_days: coned_nws.event_days
    outages: coned_nws.outages
