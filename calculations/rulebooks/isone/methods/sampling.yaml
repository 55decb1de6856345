sample_savings:
  label: Sample of sites with measured reductions
  method: sample.savings
  option: B
  rule: M-MVDR §7.2, §7.3
  help: Expands a random sample to all the sites, and gives the precision achieved. Not for generation.
  inputs:
    - key: sample
      label: Sampled sites
      type: table_file
      help: >-
        Columns “id”, “summer_kw” and “winter_kw”; and any of “stratum”, “zone”, “summer_claimed_kw” and “winter_claimed_kw”.
    - &population
      key: population
      label: Population
      type: table
      help: Without strata, fill in one row and leave its stratum blank.
      rule: M-MVDR §7.2.1(1)
      columns:
        - &stratum {key: stratum, label: Stratum, type: text, required: false}
        - &sites {key: population, label: Number of sites, type: integer, minimum: 1}
    - &summer {key: summer_claimed_kw, label: Total claimed in summer, type: number, unit: kW, minimum: 0, required: false}
    - &winter {<<: *summer, key: winter_claimed_kw, label: Total claimed in winter}
    - &zones
      key: zones
      label: Shares by load zone
      type: table
      required: false
      help: Only if the population spans several zones. Give each one's sites or, for a ratio, its claimed kW.
      rule: M-MVDR §7.4, §8.2(5)
      columns: [{key: zone, label: Load zone, type: text}, *stratum, {<<: *sites, minimum: 0, required: false}, *summer, *winter]
  supplied: {programme: programme, year: year, zone: resource.zone, resource_type: resource.resource_type}

sample_metered:
  label: Sample of meters, before and after
  method: sample.metered
  option: B
  rule: M-MVDR §5.2.2, §7.2, §7.3
  help: >-
    Finds each sampled meter's fall in load over the performance hours, expands it to all the sites, and gives the
    precision achieved. With the weather, each meter is first read at the peak-day weather that you expect.
  inputs:
    - {key: baseline, label: Load before, type: meter_file, help: Each meter needs the same name before and after.}
    - {key: reporting, label: Load after, type: meter_file}
    - *population
    - key: sample
      label: List of the sampled meters
      type: table_file
      required: false
      help: >-
        Needed for strata, zones or a ratio. A row for each meter, with the column “meter” and any of “stratum”,
        “zone”, “summer_claimed_kw” and “winter_claimed_kw”.
    - *summer
    - *winter
    - *zones
    - key: weather
      label: Hourly weather
      type: weather_file
      required: false
      rule: M-MVDR §9.2(5)
      help: Needed if the reduction depends on the weather. Give every day of the data, with humidity and wind speed.
    - {key: station, label: Weather station (if the files hold several), type: text, required: false}
    - key: sensitive_in
      label: With weather, when does the reduction depend on it?
      type: choice
      required: false
      choices: {both: In summer and winter, summer: In summer only, winter: In winter only}
      help: In both, if you leave this blank.
    - key: summer_standard
      label: Weighted temperature-humidity index to read the summer at
      type: number
      minimum: 50
      maximum: 110
      required: false
      help: The manual sets none. Say in the plan where yours comes from.
    - {key: winter_standard, label: Wind-adjusted temperature to read the winter at, type: number, unit: °F, minimum: -60, maximum: 70, required: false}
    - key: system_load
      label: System load
      type: meter_file
      required: false
      help: For a Seasonal Peak resource only. The ISO's hourly load in both periods.
      rule: M-MVDR §2.2(17), §8.1
    - &forecast {key: summer_forecast_mw, label: 50/50 forecast of that summer's system peak, type: number, unit: MW, minimum: 1, required: false}
    - {<<: *forecast, key: winter_forecast_mw, label: 50/50 forecast of that winter's system peak}
  supplied: {programme: programme, year: year, zone: resource.zone, resource_type: resource.resource_type}

sample_plan:
  label: Plan a sample
  method: sample.plan
  counts: false
  rule: M-MVDR §7.2.2, §7.2.3
  help: Gives the number of sites to measure for 10% precision at 80% confidence.
  inputs:
    - {<<: *sites, required: false, help: Leave it blank if you list strata.}
    - key: variation
      label: How alike are the sites?
      type: choice
      default: heterogeneous
      rule: M-MVDR §7.2.2(7)
      choices: {homogeneous: Uniform (default c.v. 0.5), heterogeneous: Varied (default c.v. 1.0)}
    - &cv {key: cv, label: Measured c.v., type: number, minimum: 0, maximum: 20, required: false}
    - {key: cv_source, label: Study that measured it, type: text, required: false, rule: M-MVDR §7.2.2(5)}
    - {key: attrition, label: Share of sites that you expect to lose, type: percent, minimum: 0, rule: M-MVDR §7.2.2(3)}
    - key: strata
      label: Strata
      type: table
      required: false
      rule: M-MVDR §7.2.2(2)
      columns:
        - {<<: *stratum, required: true}
        - *sites
        - {key: mean_kw, label: Expected reduction per site, type: number, unit: kW, minimum: 0, required: false}
        - *cv
  supplied: {programme: programme, year: year}

sample_draw:
  label: Draw a random sample
  method: sample.draw
  counts: false
  rule: M-MVDR §7.2.1(5), §7.2.2(4)
  help: The same list and seed always give the same sites, so the ISO can repeat the draw.
  inputs:
    - {key: frame, label: List of every site, type: table_file, help: "A column “id” and, with strata, “stratum”."}
    - key: size
      label: Sites to draw
      type: table
      columns: [*stratum, {key: size, label: Number to draw, type: integer, minimum: 1}]
    - {key: seed, label: Seed, type: text, help: Any text that you could not have chosen for its result.}
    - {key: reserves, label: Reserves in each stratum, type: integer, minimum: 0, default: 0, required: false}
  supplied: {programme: programme, year: year}
