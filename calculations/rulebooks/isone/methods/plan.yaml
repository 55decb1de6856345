stipulated:
  label: Stipulated measures
  method: stipulated
  option: A
  scope: submission
  rule: M-MVDR §5.2.1
  help: For efficiency. Its coincidence factors must be those of the resource's On-Peak or Seasonal Peak Hours.
  template: measures
  inputs:
    - {key: measures, label: Table of measures, type: measures_file}
  supplied: {programme: programme}

metered:
  label: Metered before and after
  method: metered
  option: B
  rule: M-MVDR §5.2.2
  help: The mean load in the On-Peak Hours before the measure, less the mean after it.
  inputs:
    - {key: baseline, label: Load before, type: meter_file}
    - {key: reporting, label: Load after, type: meter_file}
  supplied: {programme: programme}

generator_output:
  label: Metered output of existing generation
  method: window_average
  option: B
  rule: M-MVDR §5.2(1)
  help: The mean output in past On-Peak Hours.
  inputs:
    - {key: meter, label: Output less parasitic load, type: meter_file}
  supplied: {programme: programme}

expected_generation:
  label: Engineering estimate of new generation
  method: isone.expected
  option: B
  rule: M-MVDR §2.2(16)
  help: For generation that will be metered once it runs.
  inputs:
    - key: facilities
      label: Generators
      type: table
      help: Give the average output in the performance hours while the generator runs.
      columns:
        - &name {key: name, label: Facility, type: text}
        - &summer {key: summer_kw, label: Summer, type: number, unit: kW, minimum: 0}
        - &winter {key: winter_kw, label: Winter, type: number, unit: kW, minimum: 0}
        - {key: parasitic_kw, label: Parasitic load, type: number, unit: kW, minimum: 0}
        - &availability {key: availability, label: Share of the hours in which it runs, type: percent, minimum: 0}

expected_load_management:
  label: Engineering estimate of new load management
  method: isone.expected
  option: B
  rule: M-MVDR §2.2(16)
  help: For load management that will be metered once it runs.
  inputs:
    - key: facilities
      label: Facilities
      type: table
      help: Give the average reduction in the performance hours while the measure runs.
      columns: [*name, *summer, *winter, *availability]
