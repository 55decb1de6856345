load_shape:
  label: Annual kWh through a load shape
  method: load_shape
  option: A
  rule: Manual 18B §7.5.2
  until_year: 2024/25
  help: >-
    Spreads an annual energy saving over the hours of the year, and averages the performance hours.
    The shape must come from metering, load research or simulation.
  supplied: {programme: programme}
  inputs:
    - {key: annual_kwh, label: Annual energy saving, type: number, unit: kWh}
    - key: shape
      label: Load shape
      type: table_file
      help: >-
        One column of 8,760 values (8,784 in a leap year), from the first hour of January 1, each that hour's
        share of the year. A header is optional. Among several columns, head it “share”.
    - key: shape_year
      label: Calendar year that the shape follows
      type: integer
      minimum: 1971
      maximum: 2200
      help: This fixes its weekdays and holidays. For a simulated year that starts on a Sunday, enter 2017.
    - key: timezone
      label: The shape's clock
      type: choice
      choices: &clocks
        Etc/GMT+5: Eastern standard time all year
        America/New_York: Eastern time with daylight saving
      help: Most simulations keep standard time all year.

proxy:
  label: Logged proxy, correlated with demand
  method: proxy
  option: A
  rule: Manual 18B §7.1
  until_year: 2024/25
  help: >-
    For equipment on which you logged something other than power, such as current, speed or share of time running.
    A straight line through paired measurements turns the log into kW. Give a log or a set of pairs from before
    the project, or both, according to what the project changed.
  supplied: {programme: programme}
  inputs:
    - {key: variable, label: What was logged, type: text, help: "With its unit, such as “Motor current (A)”."}
    - key: pairs
      label: Paired measurements on the equipment as it is now
      type: table_file
      help: >-
        Columns “proxy” and “kw”, a row for each measurement, across the operating range. The kW must be true
        power: if you derived it from current and voltage, include the power factor.
    - key: reporting
      label: Log after the project
      type: table_file
      help: A column of times and a column of the proxy, hourly or finer.
    - key: baseline
      label: Log before the project
      type: table_file
      required: false
      help: Give this if the project changed how the equipment runs, as new controls do.
    - key: baseline_pairs
      label: Paired measurements on the old equipment
      type: table_file
      required: false
      help: Give these if the project changed the power drawn for the same duty, as a new chiller does.
    - {key: timezone, label: The logger's clock, type: choice, choices: *clocks, help: Used where times have no offset.}

sample_savings:
  label: Sample of sites with measured reductions
  method: sample.savings
  option: B
  rule: Manual 18B §9, §10.1
  help: >-
    Expands the kW reductions that you measured at a random sample of sites to all the sites, and works out the
    precision achieved. With claimed totals it uses the ratio of measured to claimed, which is usually more precise.
  supplied: &programme_year_zone {programme: programme, year: year, zone: resource.zone}
  inputs:
    - key: sample
      label: Sampled sites
      type: table_file
      help: >-
        A row for each site, with columns “id”, “summer_kw” and “winter_kw”. Add “stratum”, “zone”,
        “summer_claimed_kw” and “winter_claimed_kw” if you use them. Enter 0 for equipment that was not installed
        or has failed. Leave a cell blank only where the measurement was lost.
    - &population
      key: population
      label: Population
      type: table
      rule: Manual 18B §9.2.1
      help: All the sites that the sample stands for. Without strata, fill in one row and leave its stratum blank.
      columns:
        - &stratum {key: stratum, label: Stratum, type: text, required: false}
        - &sites {key: population, label: Number of sites, type: integer, minimum: 1}
    - &summer_claimed
      key: summer_claimed_kw
      label: Summer reduction claimed for the whole population
      type: number
      unit: kW
      minimum: 0
      required: false
      help: From your tracking records. Leave it blank to expand by the mean of the sample.
    - &winter_claimed
      <<: *summer_claimed
      key: winter_claimed_kw
      label: Winter reduction claimed for the whole population
    - &zones
      key: zones
      label: Shares by zone
      type: table
      rule: Manual 18B §9.4
      required: false
      help: >-
        Only if the population spans several zones. List them all, with the sites in each (a row for each stratum)
        or, for a ratio, the kW claimed in each. This resource takes its own zone's share, with the precision of
        the whole sample.
      columns:
        - {key: zone, label: Zone, type: text}
        - *stratum
        - {<<: *sites, minimum: 0, required: false}
        - {key: summer_claimed_kw, label: Summer claim, type: number, unit: kW, minimum: 0, required: false}
        - {key: winter_claimed_kw, label: Winter claim, type: number, unit: kW, minimum: 0, required: false}

sample_metered:
  label: Sample of meters, before and after
  method: sample.metered
  option: B
  rule: Manual 18B §7.2, §7a.2, §9
  help: >-
    Finds each sampled meter's fall in mean load over the performance hours, expands it to all the sites, and works
    out the precision achieved. For cooling or electric heating, add the weather: each meter is then read at the zone's
    peak-day standard first.
  supplied: *programme_year_zone
  inputs:
    - &baseline
      key: baseline
      label: Interval data before the project
      type: meter_file
      help: Each meter needs the same name before and after.
    - &reporting {key: reporting, label: Interval data after the project, type: meter_file}
    - *population
    - key: sample
      label: List of the sampled meters
      type: table_file
      required: false
      help: >-
        Needed for strata, zones or a ratio. A row for each meter, with the column “meter” and any of “stratum”,
        “zone”, “summer_claimed_kw” and “winter_claimed_kw”.
    - *summer_claimed
    - *winter_claimed
    - *zones
    - key: weather
      label: Hourly weather
      type: weather_file
      required: false
      rule: Manual 18B §10.2
      help: Needed if the reduction depends on the weather. Give every day of the data, with humidity and wind speed.
    - {key: station, label: Weather station (if the files hold several), type: text, required: false}
    - key: sensitive_in
      label: With weather, when does the reduction depend on it?
      type: choice
      required: false
      choices: {both: In summer and winter, summer: In summer only, winter: In winter only}
      help: In both, if you leave this blank.
    - &sample_standard
      key: summer_standard
      label: Zonal WTHI Standard
      type: number
      minimum: 50
      maximum: 110
      required: false
      help: Leave it blank to use the operator's for this zone and year.
    - {<<: *sample_standard, key: winter_standard, label: Zonal Winter Weather Parameter Standard, minimum: -60, maximum: 70}

weather_metered:
  label: Weather-sensitive load, metered before and after
  method: weather_normalised
  option: B
  rule: Manual 18B §10.2, Appendix A
  help: >-
    For cooling and electric heating. Fits each day's mean load in the performance hours against the day's weather,
    before and after, and takes the difference at the zone's peak-day standard.
  supplied: *programme_year_zone
  inputs:
    - *baseline
    - *reporting
    - &weather
      key: weather
      label: Hourly weather
      type: weather_file
      rule: Manual 18B §11.1
      help: From the site or a nearby station, for every day of the data. Summer needs humidity, and winter wind speed.
    - &station
      key: station
      label: Weather station
      type: text
      required: false
      help: Only if the weather files hold more than one.
    - &sensitive_in
      key: sensitive_in
      label: When does the reduction depend on the weather?
      type: choice
      choices: {both: In summer and winter, summer: In summer only, winter: In winter only}
      default: both
      help: In the other season, the reduction is the plain mean of the days.
    - &summer_standard
      key: summer_standard
      label: Zonal WTHI Standard
      type: number
      minimum: 50
      maximum: 110
      required: false
      when: {sensitive_in: [both, summer]}
      help: >-
        The Weighted Temperature Humidity Index of a typical summer peak day. Leave it blank to use the operator's
        for this zone and year. If none is entered, Appendix A's illustration is used, with a warning.
    - &winter_standard
      key: winter_standard
      label: Zonal Winter Weather Parameter Standard
      type: number
      minimum: -60
      maximum: 70
      required: false
      when: {sensitive_in: [both, winter]}
      help: >-
        The wind-adjusted temperature of a typical winter peak hour. Leave it blank to use the operator's for this
        zone and year. Without either, there is no winter value.

weather_reduction:
  label: Weather-sensitive load, from an hourly reduction
  method: weather_normalised
  option: B
  rule: Manual 18B §10.2, Appendix A
  help: >-
    For a reduction that you already have hour by hour, as from old and new units metered side by side. Fits each
    day's mean reduction against the day's weather, and reads the line at the zone's peak-day standard.
  supplied: *programme_year_zone
  inputs:
    - {key: reduction, label: Reduction in each interval, type: meter_file, help: A saving is positive.}
    - *weather
    - *station
    - *sensitive_in
    - *summer_standard
    - *winter_standard

simulated:
  label: Calibrated simulation
  method: simulated
  option: D
  rule: Manual 18B §7.4, §7a.4
  help: >-
    Takes the difference between two runs of your model over the performance hours, and tests the model against
    metered data by ASHRAE Guideline 14.
  supplied: {programme: programme}
  inputs:
    - key: baseline
      label: Simulated load without the project
      type: meter_file
      help: Hourly or finer, with dates and times. If the model keeps standard time all year, say so for the file.
    - {key: reporting, label: Simulated load with the project, type: meter_file, help: For the same dates.}
    - &measured
      key: measured
      label: Metered interval data
      type: meter_file
      required: false
      needed: unless you give bills
      help: The model passes with an hourly NMBE within ±10% and a CV(RMSE) up to 30%.
    - &bills
      key: bills
      label: Monthly bills, if there is no interval data
      type: table
      required: false
      needed: unless you give interval data
      help: The model then passes with a monthly NMBE within ±5% and a CV(RMSE) up to 15%.
      columns:
        - {key: first_day, label: First day, type: date}
        - {key: last_day, label: Last day, type: date}
        - {key: kwh, label: Energy, type: number, unit: kWh, minimum: 0}
    - key: measured_case
      label: When was the site metered?
      type: choice
      choices: {baseline: Before the project, reporting: After the project}
      help: The run that describes the site at that time is the one tested.
    - key: calibration_run
      label: Run in the weather of the metered period
      type: meter_file
      required: false
      help: If the two runs above use a typical year, give the run that you calibrated. It is tested in their place.
    - &parameters
      key: parameters
      label: Number of adjusted parameters, p
      type: integer
      minimum: 0
      default: 1
      required: false
      help: Both statistics divide by n − p. Use 1 unless your calibration report says otherwise.

other_method:
  label: Another method, with your own figures
  method: other_method
  option: other
  rule: Manual 18B §7.5, §7a
  help: >-
    The portal cannot redo your method, so the reviewer sees these figures marked as not recomputed.
    Attach your workings to the submission.
  supplied: {programme: programme}
  inputs:
    - {key: name, label: Name of the method, type: text}
    - key: equivalent_to
      label: Which option is it equivalent to?
      type: choice
      choices: {A: "A, stipulated", B: "B, metered equipment", C: "C, whole facility", D: "D, calibrated simulation"}
    - key: justification
      label: Justification
      help: >-
        Say what about this project calls for another method, and show that it is as good as that option.
        From 2025/26, show that it is more accurate than Option A, or than Option B where A is not available.
    - {key: summer_kw, label: Summer reduction, type: number, unit: kW}
    - &precision
      key: summer_precision
      label: Relative precision in summer
      type: percent
      minimum: 0
      required: false
      help: At one-tailed 90% confidence.
    - {key: winter_kw, label: Winter reduction, type: number, unit: kW, required: false}
    - {<<: *precision, key: winter_precision, label: Relative precision in winter}

sample_plan:
  label: Plan a sample
  method: sample.plan
  counts: false
  rule: Manual 18B §9.2
  help: Works out how many sites to measure for the standard precision, and how to share them among strata.
  supplied: &programme_year {programme: programme, year: year}
  inputs:
    - key: population
      label: Number of sites in the population
      type: integer
      minimum: 1
      required: false
      help: Leave it blank if it is large and not yet known, or if you list strata below.
    - key: variation
      label: How alike are the sites?
      type: choice
      rule: Manual 18B §9.2.2
      choices:
        homogeneous: Uniform, such as one measure in one kind of building (default c.v. 0.5)
        heterogeneous: Varied (default c.v. 1.0)
      default: heterogeneous
    - key: cv
      label: Measured coefficient of variation
      type: number
      minimum: 0
      maximum: 20
      required: false
      help: >-
        The standard deviation of the sites' reductions over their mean, or the error ratio if you will estimate
        by ratio. Leave it blank to use the default.
    - key: cv_source
      label: Study or reference document that measured it
      type: text
      required: false
      needed: for a c.v. under the default
      help: Needed for any c.v. under the default.
    - key: attrition
      label: Share of sites that you expect to lose
      type: percent
      minimum: 0
      help: Through failed loggers, refusals and the like. The plan is enlarged to make up for them.
    - key: strata
      label: Strata
      type: table
      required: false
      help: Groups of like sites. Give the expected reduction for all of them or for none.
      columns:
        - {key: stratum, label: Stratum, type: text}
        - *sites
        - {key: mean_kw, label: Expected reduction per site, type: number, unit: kW, minimum: 0, required: false}
        - {key: cv, label: Its own c.v., type: number, minimum: 0, maximum: 20, required: false}
    - key: allocation
      label: How should the sample be shared among strata?
      type: choice
      choices:
        optimal: By each stratum's size and spread, for the smallest sample (Neyman)
        proportional: By the number of sites
      default: optimal

sample_draw:
  label: Draw a random sample
  method: sample.draw
  counts: false
  rule: Manual 18B §9.2.1, §9.2.2
  help: Picks the sites to measure. The same list and seed always give the same sites, so a reviewer can repeat the draw.
  supplied: *programme_year
  inputs:
    - key: frame
      label: List of every site in the population
      type: table_file
      help: A column “id” that names each site once and, for a stratified draw, a column “stratum”.
    - key: size
      label: Sites to draw
      type: table
      help: A row for each stratum. Without strata, fill in one row and leave its stratum blank.
      columns:
        - *stratum
        - {key: size, label: Number to draw, type: integer, minimum: 1}
    - key: seed
      label: Seed
      type: text
      help: >-
        Any text. To show that you did not try seeds until you liked the sample, use one that you could not choose,
        such as a published figure from a day named in your plan.
    - key: reserves
      label: Reserves in each stratum
      type: integer
      minimum: 0
      default: 0
      required: false
      help: Further sites, to be taken in order as replacements for any that are lost.

calibration:
  label: Test a simulation against metered data
  method: calibration
  counts: false
  rule: Manual 18B §7.4, §7a.4
  help: Gives the NMBE and CV(RMSE) of ASHRAE Guideline 14, by hour and by month, without claiming a reduction.
  supplied: {programme: programme}
  inputs:
    - {key: simulated, label: Simulated load, type: meter_file, help: "Hourly or finer, for the dates that were metered."}
    - *measured
    - *bills
    - *parameters

weather_standard:
  label: Work out a zonal weather standard
  method: weather.standard
  counts: false
  rule: Manual 18B §10.2, Appendix A
  help: For a zone without a posted standard. It is the mean of the weather index at each year's system peak since 1998.
  supplied: {programme: programme}
  inputs:
    - key: season
      label: Season
      type: choice
      choices: {summer: Summer (WTHI), winter: Winter (Winter Weather Parameter)}
    - key: peaks
      label: System peaks
      type: table
      help: >-
        A row for each year. Give the year and its index if you know it. Otherwise give the day of the peak, in winter
        its hour too, and attach the weather.
      columns:
        - {key: year, label: Year, type: integer, required: false}
        - {key: value, label: Index, type: number, required: false}
        - {key: day, label: Day, type: date, required: false}
        - {key: hour_ending, label: Hour ending, type: integer, minimum: 1, maximum: 24, required: false}
    - {<<: *weather, required: false, help: For each peak day and the day before it.}
    - *station
