month_efficiency:
  label: Efficiency measures in service
  method: isone.efficiency
  option: A
  scope: submission
  rule: M-MVDR §3.1, §8.2(3)
  help: Upload every measure with its installation date and life. Each counts from its installation until its life ends.
  template: measures
  inputs:
    - {key: measures, label: Table of measures, type: measures_file}
    - key: precision
      label: Relative precision at 80% confidence
      type: percent
      minimum: 0
      required: false
      needed: if you sample
      help: Give it if any factor comes from a sample.
      rule: M-MVDR §8.2(1)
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
    month: month
    resources: resources
    studies: logger_studies
    library: library
    demand_assets: isone.demand_assets
    justified_documents: isone.justified_documents
    resource_type: isone.resource_type

month_generation:
  label: Metered generation
  method: isone.monthly
  option: B
  rule: M-MVDR §5.2(1), §9.2(6)
  help: The average output in the month's performance hours. Upload all hours of the month.
  inputs:
    - {key: meter, label: Generator output, type: meter_file, rule: M-MVDR §9.2(6)}
    - key: parasitic_load
      label: Parasitic load
      type: meter_file
      required: false
      help: What the generator itself uses. Leave it out if the output is already net of it.
      rule: M-MVDR §9.2(6)(a)
    - key: facility_load
      label: Facility load at the retail delivery point
      type: meter_file
      required: false
      needed: where there can be net supply
      help: Needed where the facility can supply the grid, unless the ISO has waived it. Negative hours are net supply.
      rule: M-MVDR §9.2(6)(b), (d)
    - &low
      key: low_kw
      label: Lowest expected reading
      type: number
      unit: kW
      help: From equipment ratings or past use. A reading below it is not used.
      rule: M-MVDR §12.2(4)(c)
    - &high
      key: high_kw
      label: Highest expected reading
      type: number
      unit: kW
      help: From equipment ratings or past use. A reading above it is not used.
      rule: M-MVDR §12.2(4)(c)
    - &limits
      key: meter_limits
      label: Meters with limits of their own
      type: table
      required: false
      help: The two limits above hold for any meter that has no row here.
      rule: M-MVDR §12.2(4)(c)
      columns:
        - &meter {key: meter, label: Meter's name in the file, type: text}
        - {key: low_kw, label: Lowest, type: number, unit: kW}
        - {key: high_kw, label: Highest, type: number, unit: kW}
    - &register
      key: register_kwh
      carried_over: false
      label: Advance of the meter's register over the month
      type: number
      unit: kWh
      required: false
      help: Give it to have the sum check made here. For several meters, use the table below.
      rule: M-MVDR §12.2(4)(b)
    - &registers
      key: meter_registers
      carried_over: false
      label: Advance of each meter's register
      type: table
      required: false
      help: A meter that fails its sum check is not used, and the others are.
      rule: M-MVDR §12.2(4)(b)
      columns: [*meter, {key: register_kwh, label: Advance, type: number, unit: kWh}]
    - &clock
      key: clock_error_seconds
      carried_over: false
      label: Error of the meter's clock
      type: number
      unit: seconds
      required: false
      help: Give it to have the time check made here.
      rule: M-MVDR §12.2(4)(a)
    - &excluded
      key: excluded
      carried_over: false
      label: Incorrect readings to leave out
      type: table
      required: false
      rule: M-MVDR §12.2(4)(d)
      columns:
        - &start {key: start, label: From, type: datetime}
        - &end {key: end, label: To, type: datetime}
        - &which {key: meter, label: Meter (if not all), type: text, required: false}
        - {key: reason, label: Reason, type: text}
    - &estimates
      key: estimates
      carried_over: false
      label: Readings in the file that are estimates
      type: table
      required: false
      rule: M-MVDR §12.2(4)(e)
      columns: [*start, *end, *which, {key: method, label: How they were estimated, type: text}]
  supplied:
    month: month
    resource_type: resource.resource_type
    system_load: isone.system_load
    demand_assets: isone.demand_assets
    net_supply_capable: resource.net_supply_capable
    load_reporting_waived: isone.load_reporting_waived
  # The ISO's lateness must not cost the provider its deadline.
  fixed: &patient {await_system_load: true}

month_load_management:
  label: Metered load management
  method: isone.monthly
  rule: M-MVDR §5.2(2), §6.2(3)
  help: The baseline less the metered load, hour by hour. Upload both, for all hours of the month.
  inputs:
    - key: baseline
      label: Adjusted baseline
      type: meter_file
      required: false
      needed: unless you give the reduction alone
      help: The load that there would have been, in the month's own hours.
      rule: M-MVDR §6.2(3), §8.2(2)
    - key: reporting
      label: Metered load
      type: meter_file
      required: false
      needed: unless you give the reduction alone
      help: The limits and the register below are this meter's. Each meter needs the same name in both files.
      rule: M-MVDR §3.1, §12.2(4)
    - key: meter
      label: Or the load reduction alone
      type: meter_file
      required: false
      help: >-
        Only if you cannot give the two files above. The checks are then made on the reduction, and an hour of no reduction
        counts only once you confirm its zeros.
      rule: M-MVDR §3.1
    - *low
    - *high
    - *limits
    - *register
    - *registers
    - *clock
    - *excluded
    - *estimates
    - &adjustments
      key: adjustments
      carried_over: false
      label: Adjustments to the baseline
      type: table
      required: false
      help: For load that something other than the project added or took away. Each holds in every hour of its days.
      rule: M-MVDR §8.2(2), §13.2(3)
      columns:
        - {key: first_day, label: First day, type: date}
        - {key: last_day, label: Last day, type: date}
        - {key: kw, label: Added to the baseline, type: number, unit: kW}
        - {key: meter, label: Meter (if there are several), type: text, required: false}
        - {key: reason, label: Reason, type: text}
  supplied: &of_the_month
    month: month
    resource_type: resource.resource_type
    system_load: isone.system_load
    demand_assets: isone.demand_assets
    model: plans_model
  fixed: *patient

month_metered:
  label: Metered before and after
  method: isone.monthly
  option: B
  rule: M-MVDR §5.2.2, §6.2(1)
  help: >-
    The baseline of each hour is the mean of the same hour on like days before the measure. For a load that follows the
    weather, use the regression.
  inputs:
    - &history
      key: history
      label: Load before the measure
      type: meter_file
      adds_up: true
      help: Include the same calendar month if you can. Each meter needs the same name in both periods.
      rule: M-MVDR §6.2(6)(a)
    - &reporting {key: reporting, label: Metered load in the month, type: meter_file, rule: M-MVDR §12.2(4)}
    - *adjustments
    - *low
    - *high
    - *limits
    - *register
    - *registers
    - *clock
    - *excluded
    - *estimates
  supplied: *of_the_month
  fixed: *patient

month_sample:
  label: Sample of meters, before and after
  method: isone.monthly
  option: B
  rule: M-MVDR §7.3, §8.2(5)
  help: Finds each sampled meter's reduction in the month, expands it to all the sites, and gives the precision achieved.
  inputs:
    - *history
    - *reporting
    - key: population
      label: Population
      type: table
      help: The sites in this resource. Without strata, fill in one row and leave its stratum blank.
      rule: M-MVDR §7.2.1(1)
      columns:
        - &stratum {key: stratum, label: Stratum, type: text, required: false}
        - &sites {key: population, label: Number of sites, type: integer, minimum: 1}
    - key: sample
      label: List of the sampled meters
      type: table_file
      required: false
      help: Needed for strata or zones. A row for each meter, with the column “meter” and either of “stratum” and “zone”.
    - key: zones
      label: Shares by load zone
      type: table
      required: false
      help: Only if the population spans several zones.
      rule: M-MVDR §7.4, §8.2(5)
      columns: [{key: zone, label: Load zone, type: text}, *stratum, {<<: *sites, minimum: 0}]
    - key: baseline_method
      label: How is each meter's baseline made?
      type: choice
      default: like_days
      rule: M-MVDR §8.2(2)
      choices:
        like_days: From the same hour on like days
        regression: From a regression, which adjusts it to the month's weather
    - &weather
      key: weather
      label: Hourly weather in both periods
      type: weather_file
      adds_up: true
      rule: M-MVDR §9.2(5)
      when: {baseline_method: [regression]}
    - &station
      key: station
      label: Weather station (if the files hold several)
      type: text
      required: false
      when: {baseline_method: [regression]}
    - *adjustments
    - *low
    - *high
    - *limits
    - *registers
    - *clock
    - *excluded
    - *estimates
  supplied: {<<: *of_the_month, zone: resource.zone}
  fixed: *patient

month_regression:
  label: Whole-facility regression
  method: isone.monthly
  option: C
  rule: M-MVDR §5.2.3, §8.2(2)
  help: Predicts what the facility would have drawn in each hour of the month, from its earlier load and the weather.
  inputs:
    - {<<: *history, label: Whole-premise load in the year before the measure, help: ""}
    - *reporting
    - {<<: *weather, when: {}}
    - {<<: *station, when: {}}
    - *adjustments
    - *low
    - *high
    - *limits
    - *register
    - *registers
    - *clock
    - *excluded
    - *estimates
  supplied: *of_the_month
  fixed: {<<: *patient, baseline_method: regression}

month_simulated:
  label: Calibrated simulation
  method: isone.monthly
  option: D
  rule: M-MVDR §5.2.4, §8.2(2)
  help: The difference between two runs of your model in the month's own weather. The second is tested against the meter.
  inputs:
    - {key: baseline, label: Simulated load without the project, type: meter_file}
    - {key: reporting, label: Simulated load with the project, type: meter_file}
    - {key: measured, label: Metered load to calibrate against, type: meter_file, rule: M-MVDR §5.2.4(1)}
    - *adjustments
  supplied: *of_the_month
  fixed: *patient
