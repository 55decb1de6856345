choice-of-method:
  manual_applies: some
  not_covered: The state's manual has no entry for whole-building controls or for custom chiller plants.
  more_accurate: The manual's hours of use are averages for all offices. Metering gives these buildings' own.
baseline-conditions:
  baselines: [standard, current_load]
  standard: The state energy code, which is stricter than the federal standard for every measure here.
  new_construction: false
  not_planned_otherwise: No customer had a replacement in its capital plan before we approached it.
  market_caused: Each customer's agreement says that the capacity payment decided the investment.
  still_working: The survey before installation records the old equipment running, with its age.
  beats_standard: The data sheets show each rating beside the code's minimum.
bias:
  reference_documents: The state's technical reference manual, whose factors come from metering of the same building types.
  cv_bias: We start from the manual's default, and add sites if the sample's own coefficient of variation is higher.
  techniques: [measurement, statistics]
  calibration: Every device is calibrated against a NIST-traceable standard before it is installed.
  measurement_error: Interval totals are compared with the register each month.
  engineering_model: Models are tested against metered load before they are used.
  modeller: A second engineer checks each model without seeing the claim.
  deemed_parameters: None is used where a measurement exists.
  meters: The same meter is used before and after.
  sensor_placement: Meters sit at the service entrance, and sensors in the shade.
  circuit_selection: All circuits are metered, or a seeded random draw picks them.
  misspecification: Residuals are plotted against time and temperature.
  validity: Precision is stated at one-tailed 90% confidence.
  autocorrelation: Precision is estimated from whole weeks, and not from single hours.
  heteroscedasticity: Resampling assumes no constant variance, and samples are stratified by size.
  collinearity: Temperature is the only weather variable in any one model.
  variable_error: The station's temperature is compared with a sensor on site.
  outliers: None is removed without a recorded cause.
  missing_data: Incomplete hours are left out, and never filled with zeros.
equipment-records:
  systems: [hvac, lighting, weather]
  hvac_equipment: Installers photograph each nameplate into the tracking system.
  hvac_controls: Zones, set-points and schedules are exported from the building's controls before and after.
  lighting: A room-by-room survey lists lamps and ballasts with their nameplate data.
  weather: The NOAA station at the nearest airport, within 15 miles of every site.
