stipulated:
  label: Stipulated measures
  method: isone.stipulated
  option: A
  scope: submission
  rule: M-MVDR §5.2.1
  help: For efficiency. Its coincidence factors must be those of the resource's On-Peak or Seasonal Peak Hours.
  template: measures
  inputs:
    - {key: measures, label: Table of measures, type: measures_file}
    - key: shape_files
      label: Load shapes
      type: table_file
      required: false
      adds_up: true
      help: >-
        Only for rows that give annual kWh and name a load shape. Upload a table of 8,760 hours with a column for each
        shape, headed by its name, or a file for each shape, with that name as the file's name.
    - key: shape_year
      label: Calendar year that the load shapes follow
      type: integer
      required: false
      minimum: 1971
      maximum: 2200
      help: This fixes their weekdays and holidays. For a simulated year that starts on a Sunday, enter 2017.
    - key: shape_timezone
      label: The load shapes' clock
      type: choice
      required: false
      choices:
        Etc/GMT+5: Eastern standard time all year
        America/New_York: Eastern time with daylight saving
    - &system_load
      key: system_load
      label: System load
      type: meter_file
      required: false
      needed: for a Seasonal Peak resource
      help: For a Seasonal Peak resource only. The ISO's hourly load in the year that the load shapes follow.
      rule: M-MVDR §2.2(17), §8.1
    - &summer_forecast
      key: summer_forecast_mw
      label: 50/50 forecast of that summer's system peak
      type: number
      unit: MW
      minimum: 1
      required: false
    - &winter_forecast {<<: *summer_forecast, key: winter_forecast_mw, label: 50/50 forecast of that winter's system peak}
  supplied:
    programme: programme
    library: library
    year: year
    resources: resources
    studies: logger_studies
    resource_type: isone.resource_type

metered:
  label: Metered before and after
  method: metered
  option: B
  rule: M-MVDR §5.2.2
  help: The mean load in the resource's performance hours before the measure, less the mean after it.
  inputs:
    - {key: baseline, label: Load before, type: meter_file}
    - {key: reporting, label: Load after, type: meter_file}
    - {<<: *system_load, help: For a Seasonal Peak resource only. The ISO's hourly load in both periods.}
    - *summer_forecast
    - *winter_forecast
    - &forecasts
      key: forecasts
      label: Other years' forecasts
      type: table
      required: false
      help: If the data covers several commitment periods, give each one's own.
      columns:
        - {key: year, label: "Commitment period, such as 2024/25", type: text}
        - {key: summer_mw, label: Summer, type: number, unit: MW, minimum: 1, required: false}
        - {key: winter_mw, label: Winter, type: number, unit: MW, minimum: 1, required: false}
  supplied: {programme: programme, year: year, resource_type: resource.resource_type}

generator_output:
  label: Metered output of existing generation
  method: window_average
  option: B
  rule: M-MVDR §5.2(1)
  help: The mean output in past performance hours.
  inputs:
    - {key: meter, label: Output less parasitic load, type: meter_file}
    - {<<: *system_load, help: For a Seasonal Peak resource only. The ISO's hourly load on the same days.}
    - *summer_forecast
    - *winter_forecast
    - *forecasts
  supplied: {programme: programme, year: year, resource_type: resource.resource_type}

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
  supplied: {resource_type: resource.resource_type}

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
  supplied: {resource_type: resource.resource_type}

load_shape:
  label: Annual kWh through a load shape
  method: load_shape
  option: A
  rule: M-MVDR §5.2.1, §7.1.1(2)
  help: Spreads an annual saving over the year's hours, and averages the resource's performance hours.
  inputs:
    - {key: annual_kwh, label: Annual energy saving, type: number, unit: kWh}
    - {key: shape, label: Load shape, type: table_file, help: "One column with each hour's share, from January 1."}
    - {key: shape_year, label: Calendar year that the shape follows, type: integer, minimum: 1971, maximum: 2200}
    - &clock
      key: timezone
      label: Clock of times without an offset
      type: choice
      choices: {Etc/GMT+5: Eastern standard time all year, America/New_York: Eastern time with daylight saving}
    - {<<: *system_load, help: For a Seasonal Peak resource only. The ISO's hourly load in the year that the shape follows.}
    - *summer_forecast
    - *winter_forecast
  supplied: {programme: programme, resource_type: resource.resource_type}

proxy:
  label: Logged proxy, correlated with demand
  method: proxy
  option: A
  rule: M-MVDR §5.2.1(2), (3)
  help: Turns a log of current, speed or running time into kW. Give a log or pairs from before the project, or both.
  inputs:
    - {key: variable, label: What was logged and its unit, type: text}
    - {key: pairs, label: Paired measurements now, type: table_file, help: Columns “proxy” and “kw”.}
    - {key: reporting, label: Log after the project, type: table_file}
    - {key: baseline, label: Log before the project, type: table_file, required: false}
    - {key: baseline_pairs, label: Paired measurements on the old equipment, type: table_file, required: false}
    - *clock
    - {<<: *system_load, help: For a Seasonal Peak resource only. The ISO's hourly load on the days of the logs.}
    - *summer_forecast
    - *winter_forecast
    - *forecasts
  supplied: {programme: programme, resource_type: resource.resource_type}

regression:
  label: Whole-facility regression
  method: regression
  option: C
  rule: M-MVDR §5.2.3
  help: Predicts what the facility would have drawn in the resource's performance hours, from its earlier load and the weather.
  inputs:
    - {key: baseline, label: Whole-premise load in the year before, type: meter_file, rule: M-MVDR §5.2.3(1)}
    - {key: reporting, label: Whole-premise load after, type: meter_file}
    - {key: weather, label: Hourly weather in both periods, type: weather_file, rule: M-MVDR §9.2(5)}
    - {key: station, label: Weather station (if the files hold several), type: text, required: false}
    - {<<: *system_load, help: For a Seasonal Peak resource only. The ISO's hourly load in the period after.}
    - *summer_forecast
    - *winter_forecast
    - *forecasts
  supplied: {programme: programme, resource_type: resource.resource_type}

simulated:
  label: Calibrated simulation
  method: simulated
  option: D
  rule: M-MVDR §5.2.4
  help: The difference between two runs of your model in the resource's performance hours. An existing site's model must be calibrated.
  inputs:
    - {key: baseline, label: Simulated load without the project, type: meter_file}
    - {key: reporting, label: Simulated load with the project, type: meter_file}
    - {key: measured, label: Metered load to calibrate against, type: meter_file, required: false, rule: M-MVDR §5.2.4(1)}
    - key: measured_case
      label: When was the site metered?
      type: choice
      choices: {baseline: Before the project, reporting: After the project}
    - {<<: *system_load, help: For a Seasonal Peak resource only. The ISO's hourly load in the year that is simulated.}
    - *summer_forecast
    - *winter_forecast
  supplied: {programme: programme, resource_type: resource.resource_type}

other_method:
  label: An alternative method, with your own figures
  method: other_method
  option: other
  rule: M-MVDR §5.3
  help: The reviewer sees these figures marked as not recomputed. Attach your workings.
  inputs:
    - {key: name, label: Name of the method, type: text}
    - key: equivalent_to
      label: Which option is it equivalent to?
      type: choice
      choices: {A: Option A, B: Option B, C: Option C, D: Option D}
    - {key: justification, label: Why this project needs it}
    - {key: summer_kw, label: Summer reduction, type: number, unit: kW}
    - {key: summer_precision, label: Summer precision at 80% confidence, type: percent, minimum: 0, required: false}
    - {key: winter_kw, label: Winter reduction, type: number, unit: kW, required: false}
    - {key: winter_precision, label: Winter precision at 80% confidence, type: percent, minimum: 0, required: false}
  supplied: {programme: programme, resource_type: resource.resource_type}
