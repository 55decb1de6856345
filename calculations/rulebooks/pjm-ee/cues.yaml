# By section and question: the words that providers' own plans use for it, beyond those of its label.
# They only help to find the passage that answers it.
notice-of-intent:
  equipment: measures included, eligible measures, consists, technologies, end uses, energy conservation measures, program offering, scope of work, proposed, upgrades, retrofits
  reduction_pattern: load shape, load profile, timing, weekday, afternoon, seasonal, daily, occur, overnight, weekends
company:
  company_address: headquarters, offices, mailing address, applicant, street, suite, contact information, correspondence, notices, avenue, road, drive, box
description:
  goals: objectives, purpose, aims, targets, intent, background, introduction, wants, seeks, motivation
  application: peak hours, summer peak, winter peak, coincident, hours ending, weekdays, peak demand
  standards: building code, energy code, IECC, ASHRAE, regulations, code compliance
methodology:
  summary: overview, executive summary, nomination, nominated value, brief
  why: justification, appropriate, suited, best fit, chosen, options considered, reasons, choice, basis, selected, cost-effective
  variables: independent variables, factors, varies, depends, explained, drivers, influence, weather
  forecasts: projection, projected, forecast participation, not yet known, proxy, pipeline
  references: bibliography, works cited, sources, studies, publications, supporting documents
  team: qualifications, experience, staff, credentials, certified, years, firm
measurement:
  projects: project description, program description, delivery, rebates, participate, take part, work, incentives, customers, contractors, scope
  claimed: expected reductions, estimated reductions, claim, MW, MWh, annual, impacts
  rationale: reason, chosen, selected, option selection, alternatives considered, choice, basis, rather than, rejected
equipment:
  specifications: new equipment, proposed equipment, efficient equipment, rated, listed, qualified products, requirements
  history: existing equipment, old, age, condition, years, originally installed, replaced, present, bought, removed, existing conditions, current, date from, vintage
  standards: federal minimum, efficiency standards, appliance, DOE, CFR, ENERGY STAR, product
approach:
  description: M&V option, IPMVP, retrofit isolation, stipulated, measurement boundary, method, strategy
  parameters: monitoring points, data points, measured, recorded, logged, channels, quantities, key parameter
  interval: frequency, duration, minute, weeks, monitoring period, how long, schedule
  instruments: instrumentation, loggers, power meters, devices, tools, sensors, current transformers, hardware, meters, analyzers
data-quality:
  collection: data management, acquisition, tracking system, database, gathered, stored, uploaded, records
  validation: cleaning, screening, missing data, gaps, outliers, checks, flagged, lost, bad, invalid, spikes
  accuracy: expected accuracy, error, overall, percent, tolerance
  uncertainty: statistical, confidence interval, relative precision, error bound
  hardest: risks, sources of uncertainty, difficult, least certain, sensitivity, limitations, unknowns, hardest, weakest, challenges
assumptions:
  baseline: baseline assumption, baseline definition, existing, before, would have, base case, anyway, counterfactual, otherwise
  post_installation: post-installation assumption, new equipment, efficient case, expected operation, afterward, reporting period, remain
  process_changes: operational changes, production, operations, shifts, unchanged
  measure_life: persistence, years, lifespan, longevity
baseline-activities:
  who: roles, responsibilities, responsible, personnel, duties, performs, performed, evaluator, organization
  activities: tasks, steps, work plan, sequence, audit, inspection, field work
  variables: baseline variables, baseline measurements, baseline survey, documented, existing, inventory
  critical_factors: static factors, key baseline conditions, essential, depends, must hold
post-installation-activities:
  variables: post-installation variables, post-installation measurements, change, compared, new
  evidence: verification, proof, invoices, photographs, commissioning, operational verification, documentation, functional tests, start-up, demonstrate, confirm, acceptance
  surveys: site visits, on-site inspection, walk-through, count, inspector, field, visits, walkdown, as built
  critical_factors: static factors, key post-installation conditions, essential, depends, must remain
  operation: persistence, ongoing, maintenance, warranty, continued, annual, failures, follow-up, service, maintain, repair, sustain
calculations:
  equations: engineering, watts, kW, kWh, multiplied, computation, equals, times, quantity, where
  models: regression, modeling, simulation, fitted, curve
  populations: sample frame, strata, participants, sites, usage groups, census, coverage, segments
  sample_size: sample design, coefficient variation, number of sites, finite population, precision
  sampling_method: sample selection, random, selected, stratified, replacement, backup
  reductions: reduction calculation, computed, computation, impacts, subtract, minus, difference, sum, aggregated, realization rate, total
  adjustments: non-routine, routine, normalization, true-up, corrected
metering:
  who: meter ownership, metering contractor, responsible, supplies, installs, owns, vendor
  specifications: calibrated, NIST, ANSI, true RMS, certificate, class
  data: meter data, retrieval, downloaded, retention, retained, archive, reporting, format
  quality: quality control, peer review, second, independent check, audit
choice-of-method:
  not_covered: technical reference manual, coverage, custom measures
  more_accurate: better than, deemed, comparison
baseline-conditions:
  standard: standard baseline, code baseline, governs, stricter
  not_planned_otherwise: free riders, early replacement, attestation, no plans, additionality
  market_caused: capacity revenue, payback, causation, funding
  still_working: remaining life, operable, functioning, condition
  beats_standard: exceeds code, above, efficiency
bias:
  reference_documents: technical reference manual, applicability, deemed values, evaluation studies, relevant
  cv_bias: planning value, recalculated, conservative, enlarge
equipment-records:
  hvac_equipment: nameplate, inventory, chillers, rooftop units, tons
  hvac_controls: thermostats, building automation, setpoints
  envelope: insulation, windows, roof, infiltration
  lighting: fixture inventory, fixture counts, wattage, line-by-line, room
  major_equipment: motors, drives, compressors, nameplate, inventory
  weather: airport, temperature
status:
  changes: updates, revisions, since, previous
as-built:
  conditions: as built, deviations, differences
verification:
  findings: results, inspections
