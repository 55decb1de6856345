# By section and question: the words that providers' own plans use for it, beyond those of its label.
# They only help to find the passage that answers it.
project:
  measures_description: project description, program overview, summary, overview, scope, technologies, installs
  facility_types: buildings, premises, sites, offices, schools, stores
  customer_classes: sectors, commercial, industrial, residential, rate class, market segments, eligibility
  weather_sensitive_measures: weather sensitivity, temperature dependent, cooling, heating
  reduction_basis: expected reductions, kW per, unit reductions, per site, expected, demand reduction value, average
  interconnection_status: application, agreement, queue
  functional_equivalence: functional equivalence, substitution, as built, milestones, CPS
location:
  project_location: geographic, service territory, county, located, region, load zone, dispatch zone, state, towns, area
assumptions:
  usage_variables: independent variables, drivers, varies, depends, factors, influence, weather
equipment:
  equipment_specifications: specification, new equipment, rated, listed, qualified products, hardware
  practices: operating procedures, behavior, scheduling, setback, operational
approach:
  approach_description: M&V method, IPMVP, selected, option selection, rationale, strategy
  stipulated_factors: deemed values, technical reference manual, stipulation
  proxy_correlation: proxy variable, run time, correlation, key parameter, hours, loggers
  metered_equipment: retrofit isolation, submetering, end-use metering, circuit
  interactive_effects: waste heat, cooling bonus, heating penalty, secondary
  whole_facility_analysis: whole building, billing, regression, utility meter
  simulation: calibrated simulation, EnergyPlus, eQUEST, building model
baseline:
  baseline_description: baseline definition, existing, would have, base case, replaced
  baseline_sources: energy code, IECC, ASHRAE, federal standards, market study
  baseline_over_life: dual baseline, remaining life, steps down, worn out, moves, shift, future
precision:
  precision_methods: confidence, relative precision, statistical significance, uncertainty
  reference_justification: applicability, relevance, studies, similar, applicable
  engineering_bias: instrument error, measurement bias, sensor placement
  regression_bias: model specification, residuals, diagnostics
  survey_bias: refusals, response rate, representative, self-selection
sampling:
  sample_calculations: sample design, number of sites, finite population, coefficient variation
  sample_selection: random, stratified, stratification, backup
  cv_bias: planning value, default, conservative, prior study
  recalibration: updated, recomputed, annual, after first year, achieved precision
  zone_bias: load zones, regional, across states
  zone_aggregation: allocation, allocated, apportioned, zonal
performance:
  formulas: reduction calculation, kW, watts, quantity, multiplied, equals, divided, plus, times, where
  modifying_factors: adjustment factors, in-service rate, persistence, gross, derate
  baseline_adjustment_method: baseline adjustments, non-routine, normalization, changes
monitoring:
  monitored_variables: monitoring points, data points, quantities, parameters, logged, tracked, units
  weather_source: NOAA, airport, temperature
  parasitic_and_net_supply: station service, auxiliary, export
  missing_nameplate_data: illegible, unavailable, missing nameplate, unknown
meters:
  calibration: calibrated, NIST, laboratory, certificate, testing, ANSI, meters, loggers
frequency:
  monitoring_schedule: interval, minute, weeks, monitoring period, rates, continuous, season, how long
data:
  data_systems: data management, tracking system, database, retention, backup, security
  validation_checks: validation, screening, range, flagged, tests
  estimation_method: gaps, interpolation, filled, editing, substituted
independence:
  independent_processes: third party, evaluator, outside, annual certification, external
parties:
  party_management: responsible, roles, program manager, leads, oversees
  party_implementation: responsible, roles, installers, installations, staffing, contractors, vendors, install
  party_operation: responsible, roles, customer, owner, operation maintenance
  party_calibration: responsible, roles, technician, laboratory
  party_calculations: responsible, roles, analyst, computes, performance
  party_data: responsible, roles, administrator, database
  party_reporting: responsible, roles, submits, files, ISO
  party_auditing: responsible, roles, auditor, third party
  party_quality: responsible, roles, quality control, reviews
  team_experience: qualifications, credentials, years, certified, staff
