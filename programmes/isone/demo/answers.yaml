# A plan's answers: those for every plan, then what each type of measure adds or changes.
common:
  sponsor: {contact_phone: 555-0100, project_id: "10001", participant_status: participant}
  project:
    facility_types: Commercial and institutional buildings.
    customer_classes: Commercial and industrial customers.
    weather_sensitive: false
    consistent_with_show_of_interest: true
    functional_equivalence: Each invoice is matched to the specification in this plan before its measure is reported.
  location: {project_location: Customer sites within the resource's load zone., has_large_facility: false, has_large_generation: false}
  assumptions:
    usage_variables: Hours of operation and outside temperature.
    assumptions:
      - {subject: Measure Life, assumption: 8 to 20 years by type of equipment, basis: The reference manual and the makers' data}
      - {subject: Process changes, assumption: None, basis: A yearly survey of the sites}
  equipment: {changes_practices: false}
  precision:
    precision_methods: Every site is counted, so there is no sampling error.
    evidence_kinds: [engineering]
    engineering_bias: Instruments are calibrated each year, and a second engineer checks each calculation.
  sampling: {uses_sampling: false}
  performance:
    modifying_factors: Coincidence, in-service rate and Measure Life are applied where the value is not metered.
    has_unknown_factors: false
    monthly_precision: true
  data:
    data_systems: One database, with an off-site copy, holds each reading with its class.
    retention: true
    site_records: true
    small_site_records: by_site
    failed_data: true
  reporting: {monthly_reporting: true, sampling_reporting: true, adjustment_reporting: true}
  independence:
    independent_processes: An independent firm gives the Annual Certification.
    annual_certification: true
    audit_cooperation: true
    meter_audits: true
    metering_costs: true
  references: {has_references: false}
  parties:
    party_management: The program manager, a licensed engineer.
    party_implementation: Licensed electrical contractors.
    party_operation: Each customer's facility manager.
    party_calibration: An accredited laboratory.
    party_calculations: The M&V engineer.
    party_data: The data analyst.
    party_reporting: The market analyst.
    party_auditing: An independent evaluation firm.
    party_quality: The quality manager, who reports to the officer.
    team_experience: Each has at least five years in measurement and verification.

efficiency:
  project:
    programme_name: Commercial retrofits
    measures_description: LED lighting, rooftop units and variable-speed drives replace equipment that has failed.
    measurement_basis: [stipulated]
    reduction_basis: The table of measures gives each site's reduction.
  equipment: {equipment_specifications: Listed LED fixtures; rooftop units and drives above the federal standard.}
  approach:
    options: [A]
    approach_description: Option A suits many small measures whose hours of use are well studied.
    stipulated_factors: Coincidence factors come from the reference manual, and do not change over the life.
    proxy_correlation: Units are counted on site, and their demand comes from tested wattages.
  baseline:
    baseline_description: The least efficient equipment that the code allows.
    baseline_methodologies: [type_1]
    baseline_situations: [failed_equipment]
    failed_equipment_baseline: code
    baseline_sources: The state energy code and the federal standards in force at installation.
    baseline_over_life: It is not adjusted.
  performance:
    formulas: Quantity × (baseline kW − installed kW) × coincidence × in-service rate.
    baseline_adjustment_method: A site that closes is taken out of the table.
  monitoring: {monitored_variables: Counts and wattages., systems_affected: [lighting, hvac], hvac_records: true, lighting_records: true}
  meters: {uses_meters: false}
  frequency: {monitoring_schedule: "Each site is inspected at installation, and again every third year."}
  data: {has_interval_data: false}

generation: &metered
  project:
    programme_name: Cogeneration
    measures_description: A gas engine runs all year for its heat, and lowers what the site draws from the grid.
    measurement_basis: [metered]
    reduction_basis: The maker's rating, less parasitic load, times its availability.
  equipment: {equipment_specifications: A reciprocating engine with heat recovery.}
  approach:
    options: [B]
    approach_description: The equipment is metered directly.
    metered_equipment: Its terminals and auxiliaries, in all hours.
    interactive_effects: None on other electric loads.
  baseline:
    baseline_description: Without the generator, the site would draw its output from the grid.
    baseline_methodologies: [generator_output]
    baseline_situations: [none]
  performance: {formulas: Output less parasitic load., baseline_adjustment_method: No baseline is used.}
  monitoring:
    monitored_variables: Output, parasitic load and facility load, in kW.
    systems_affected: [generation]
    generator_metering: true
    parasitic_and_net_supply: The auxiliaries have a meter of their own. The revenue meter gives the facility's load.
  meters:
    uses_meters: true
    devices:
      - {model: Example revenue-grade meter, measures: demand, accuracy: "0.2", true_rms: true, interval_minutes: 15}
    meets_ansi: true
    pulse_rate: true
    has_harmonics: false
    three_phases: true
    power_factor: true
    clocks: true
    calibration: An accredited laboratory, each year, traceable to NIST.
    calibration_records: true
  frequency: {monitoring_schedule: "Every 15 minutes, in all hours."}
  data:
    has_interval_data: true
    validation_checks: The clock and register are read each month. Limits come from the ratings, and zeros are checked against the log.
    estimation_method: A gap of up to two hours is interpolated. A longer one stays missing.
    data_duties: true

load_management:
  <<: *metered
  project:
    programme_name: Cold storage
    measures_description: Controls cool the store further at night, so that its compressors rest in the afternoon and evening.
    measurement_basis: [metered]
    reduction_basis: The compressors' metered load in the year before the controls.
  equipment: {equipment_specifications: A refrigeration controller with a fixed schedule.}
  baseline:
    baseline_description: The compressors' load without the schedule.
    baseline_methodologies: [type_1]
    baseline_situations: [load_management]
    load_management_baseline: Each hour's load in the year before, adjusted for temperature and throughput.
  performance: {formulas: Adjusted baseline less metered load., baseline_adjustment_method: "For temperature and throughput, each month."}
  monitoring: {monitored_variables: Compressor load in kW., systems_affected: [major_equipment], equipment_records: true}

measured:
  approach:
    options: [A, B, C]
    approach_description: Lighting is stipulated with logged hours, the stores are sampled, and the town hall is regressed.
    metered_equipment: Each sampled store's rooftop units, in all hours.
    interactive_effects: None on other electric loads.
    whole_facility_analysis: The town hall's revenue meter against the weather. The saving is a fifth of its load.
  sampling:
    uses_sampling: true
    samples: [{description: Stores, population: 300, cv: "0.2", cv_source: measured, required: 8, planned: 10}]
    precision_level: each
    sample_calculations: The manual's formula, with the c.v. of a pilot.
    sample_selection: A seeded draw from the list of stores.
    data_loss: [oversampling]
    cv_bias: The pilot was drawn from the same list.
    recalibration: After each season.
    spans_zones: false
    zone_aggregation: All the stores are in one zone.

month:
  adjustments: {baseline_adjusted: false}
  validation: {data_validated: true, meters_reported: true}

certification:
  certifier:
    certifier_type: auditor
    certifier_organisation: Evaluation firm
    certifier_name: Principal engineer
    certifier_email: evaluation@example.com
    certifier_qualifications: A licensed engineer, certified in measurement and verification.
    certifier_independent: true
  conclusion: {scope: "The tables of measures, the meter data and a visit to each metered site.", performs_as_approved: true}
  sampling_statement: {uses_sampling: false}
