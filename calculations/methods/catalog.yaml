# For each method: what it does, the values and tables that it can give, and the inputs of an example request.
audit.confirm:
  about: An audited resource's confirmed values, from the filled-in field sheet of its sample.
  values: confirmed unreached_at_zero inspected not_found no_access reserves_unused failure_rates summer_claimed_kw summer_kw summer_ratio
    summer_precision summer_unreached_at_zero_kw winter_claimed_kw winter_kw winter_ratio winter_precision winter_unreached_at_zero_kw
  tables: inspected sites faults
  example: {<<: &audited {programme: pjm-ee, year: 2024/25, measures: measures.csv, resource: Shops, seed: Audit 7}, found: field-sheet.xlsx,
    valuation: pjm.report_value, approved: {nominated_mw: 0.65}}
audit.inspect:
  about: The reductions and failure rates that a site inspection found, with no valuation.
  values: inspected not_found no_access reserves_unused failure_rates summer_claimed_kw summer_kw summer_ratio summer_precision
    winter_claimed_kw winter_kw winter_ratio winter_precision
  tables: inspected sites faults
  example: {<<: *audited, found: field-sheet.xlsx}
audit.sample:
  about: The rows that an audit inspects, drawn with a seed that anyone can repeat.
  values: size population seed recipe strata
  tables: field_sheet
  example: *audited
audit.stated:
  about: Confirmed values from the figures in an audit's own report.
  values: confirmed summer_kw winter_kw summer_precision winter_precision
  example: {programme: pjm-ee, year: 2024/25, summer_kw: 600, winter_kw: 410, valuation: pjm.report_value, approved: {nominated_mw: 0.65}}
audit.year_findings:
  about: Failure rates from one sample that spans providers and a year.
  values: draws failure_rates sites
  example: {seed: Year 2024, total_kw: 9000, drawn: [{unit: S1, draws: 2, in_service: 10}], found: field-sheet.csv}
calibration:
  about: Whether a simulation matches the meter closely enough.
  values: calibrated hourly_nmbe hourly_cv_rmse monthly_nmbe monthly_cv_rmse
  tables: monthly
  example: {measured: meter.csv, simulated: model.csv}
changes.measures:
  about: The rows that differ between two tables of measures.
  values: added removed changed unchanged groups groups_changed
  tables: changes
  example: {before: plan.csv, after: report.csv}
deadlines:
  about: A program's deadlines for an auction. Each program gives its own, by name.
  values: plan_due resubmission_due naming_due report_due report_decision_due decision_due registration_due
  example: {programme: pjm-ee, year: 2024/25, auction_opens: 2022-12-07}
evidence.coverage:
  about: How many kW have a customer record, a contract and proof of installation.
  values: resources factors unusual_factors
  tables: gaps faults mapping unused
  example: {programme: pjm-ee, measures: measures.csv}
hours:
  about: The number of performance hours in a year.
  values: summer_hours winter_hours
  example: {programme: pjm-ee, year: 2024/25}
isone.audit:
  about: A resource's value in an ISO New England seasonal audit.
  values: month basis hours average_kw average_precision with_losses_kw net_supply_kw difference_kw audit_due performance_due
  tables: hourly measures future_capacity
  example: {resource_type: on_peak, window_start: 2026-07-01, measures: measures.csv}
isone.efficiency:
  about: An efficiency resource's performance in a month, from its measures.
  values: average_kw average_precision with_losses_kw resources assets
  tables: measures future_capacity faults mapping
  example: {resource_type: on_peak, month: 2026-07, measures: measures.csv}
isone.expected:
  about: The expected output of a plan's generators.
  values: summer_kw winter_kw facilities
  example: {facilities: [{name: Engine, summer_kw: 500, winter_kw: 550, parasitic_kw: 20, availability: 0.9}]}
isone.month_value:
  about: A resource's monthly values, from the results of its calculations.
  values: performance_mw precision with_losses_mw net_supply_mw
  example: {programme: isone, year: 2026/27, parts: [{average_kw: 400}], resource: {}}
isone.monthly:
  about: A metered resource's performance in a month.
  values: basis performance_hours hours meters assets average_kw average_precision with_losses_kw net_supply_kw
  tables: hourly monthly
  example: {resource_type: on_peak, month: 2026-07, meter: generator.csv}
isone.plan_value:
  about: A resource's values in a plan, from the results of its calculations.
  values: summer_mw summer_with_losses_mw summer_precision winter_mw winter_with_losses_mw winter_precision
  example: {programme: isone, year: 2026/27, parts: [{summer_kw: 400, winter_kw: 250}], resource: {}}
isone.seasonal_peak_hours:
  about: The hours of a month in which the system's load made a Seasonal Peak Hour.
  values: seasonal_peak_hours threshold_mw highest_load_mw hours
  tables: hourly
  example: {month: 2026-07, system_load: system-load.csv, forecast_mw: 24500}
isone.stipulated:
  about: A plan's savings from a table of measures, with the documents that its rows cite.
  values: summer_kw winter_kw summer_precision winter_precision rows resources references
  tables: measures faults mapping
  example: {programme: isone, measures: measures.csv}
load_shape:
  about: An annual kWh saving, spread over the year by a load shape.
  values: summer_kw winter_kw
  example: {programme: pjm-ee, annual_kwh: 120000, shape: shape.csv, shape_year: 2017}
logger.factors:
  about: Coincidence factors and their precision, from a study's logger files.
  values: summer_cf summer_precision summer_sites summer_required winter_cf winter_precision winter_sites winter_required counted loggers sites
  tables: loggers hourly faults
  example: {programme: pjm-ee, logs: loggers.zip}
measures.preview:
  about: How a table of measures would be read with a mapping, and the total that would result.
  values: columns missing sample rows summer_kw winter_kw findings
  example: {programme: pjm-ee, measures: tracker.csv}
meter.validate:
  about: Each reading held against ISO New England's validation checks.
  values: high low zero missing actual estimated failed sum_check time_check total_kwh meters
  tables: readings
  example: {programme: isone, meter: meter.csv, low_kw: 0, high_kw: 1500}
metered:
  about: The saving between meters before and after.
  values: summer_kw winter_kw meters
  tables: meters
  example: {programme: pjm-ee, baseline: before.csv, reporting: after.csv}
nws.generation:
  about: A generator's season in Con Edison's non-wires program.
  values: hours overload_hours outage_hours lowest_hours average_kw performance_factor events underperformance_kw through complete
  tables: hourly excluded_or_zero
  example: {meter: generator.csv, year: 2026, overload: ["14:00", "18:00"], pledge_kw: 500}
nws.season_value:
  about: A project's values for a season, from the result of its one calculation.
  values: season_factor earned restricted_deduction payment average_kw performance_factor underperformance_kw
  example: {programme: coned-nws, year: 2026/27, parts: [{season_factor: 0.9}]}
nws.storage:
  about: A battery's season in Con Edison's non-wires program, and its payment.
  values: events restricted_days season_factor restricted_kwh restricted_deduction earned payment payment_cents owed through complete
  tables: hourly excluded_or_zero
  example: {meter: battery.csv, overload: ["12:00", "20:00"], guaranty_kw: 500, events: [{start: 2026-07-15T14:00, end: 2026-07-15T18:00}],
    incentive_per_kw: 200, deduction_per_kwh: 1}
other_method:
  about: The provider's own figures, which are recorded and not recomputed.
  values: summer_kw summer_precision winter_kw winter_precision recomputed
  example: {programme: pjm-ee, name: Leak test, justification: No meter sees the saving., summer_kw: 120}
pjm.addback:
  about: The efficiency that is added back to an auction's reliability requirement.
  values: auctions
  example: {rule: november_2015, auctions: [{requirement_mw: 9000, approved_mw: 100, cleared_mw: 80}], historical_ratio: 1.2}
pjm.compliance:
  about: An efficiency resource's shortfall against its commitments, and the charge.
  values: ucap_factor charge summer_icap_mw summer_ucap_mw summer_committed_mw summer_shortfall_mw summer_surplus_mw summer_charge
    non_summer_icap_mw non_summer_ucap_mw non_summer_committed_mw non_summer_shortfall_mw non_summer_surplus_mw non_summer_charge
  example: {year: 2024/25, nominated_mw: 9, capacity_performance_mw: 8, forecast_pool_requirement: 1.09,
    commitments: &commitments [{product: annual, ucap_mw: 10, price: 50}]}
pjm.dr.baseline:
  about: A site's comparison load for an event, from like days.
  values: days passed_over adjustment_kw hours relative_rmse days_tested fit
  example: {meter: meter.csv, event: &event {start: 2026-07-15T14:00, end: 2026-07-15T18:00}}
pjm.dr.charges:
  about: A demand resource's revenue, and its estimated deficiency and non-performance charges.
  values: ucap_factor spans days_short revenue deficiency_charge shortfall_mwh non_performance_rate non_performance_charge charge
  example: {year: 2026/27, zone: PECO, commitments: *commitments, rule_parameters: {forecast_pool_requirement: 1.09}}
pjm.dr.compliance:
  about: One registration's reduction in an event, against its commitment.
  values: average_kw commitment_kw position_kw shortfall_kw hours baseline
  example: {event: *event, meter: meter.csv,
    registration: {id: mill, type: fsl, account: "3300171", peak_load_contribution_kw: 1000, summer_kw: 200, loss_factor: 1.05}}
pjm.dr.event:
  about: Several registrations' reductions in an event, netted.
  values: average_kw commitment_kw position_kw shortfall_kw hours resources registrations
  tables: hourly
  example: {event: *event, registrations_file: registrations.csv, meter: meters.csv}
pjm.dr.month:
  about: A provider's events and tests of one month.
  values: events resources registrations
  tables: hourly registrations
  example: {year: 2026/27, events: [{<<: *event, name: First call}], resources: [{name: PECO, zone: PECO}], meter: meters.csv,
    registrations: [{id: mill, type: fsl, account: "3300171", peak_load_contribution_kw: 1000, summer_kw: 200, loss_factor: 1.05, zone: PECO, resource: PECO}]}
pjm.dr.nominated:
  about: The nominated values of registrations.
  values: summer_kw non_summer_kw summer_ucap_kw non_summer_ucap_kw ucap_factor resources registrations
  tables: registrations customers
  example: {registrations_file: registrations.csv}
pjm.dr.plan:
  about: The MW of a Sell Offer Plan, from its sites and segments.
  values: existing_mw planned_mw total_mw approvable_mw sites zones resources segments subsidy
  tables: sites faults
  example: {year: 2026/27, sites_file: sites.csv}
pjm.dr.site_zones:
  about: The zones in which a Sell Offer Plan must name its sites.
  values: site_detail_zones zones
  example: {potential_mw: {PECO: 40},
    <<: &history {history: [{zone: PECO, year: 2025/26, cleared_mw: 50}], current_year: 2023/24, latest_auction_year: 2025/26}}
pjm.dr.threshold:
  about: The MW that a provider may plan in each zone without naming sites.
  values: zones
  example: *history
pjm.dr.value:
  about: A demand resource's share of a plan, of registrations or of a month's events. Its values are those that its kind claims.
  values: ""
  example: {programme: pjm-dr, year: 2026/27, parts: [{summer_kw: 800, non_summer_kw: 600}]}
pjm.eligibility:
  about: Whether an installation period may offer in an auction.
  values: eligible
  example: {installation_period: 2022/23, year: 2024/25, auction: BRA}
pjm.final_value:
  about: The final values, reduced where the precision misses the standard.
  values: nominated_mw capacity_performance_mw summer_period_mw
  example: {summer_mw: 3, winter_mw: 2, summer_precision: 0.15, winter_precision: 0.1}
pjm.plan_value: &valuation
  about: A resource's values in a plan, from the results of its calculations.
  values: nominated_mw capacity_performance_mw summer_period_mw summer_kw winter_kw summer_precision winter_precision
  example: {programme: pjm-ee, year: 2024/25, parts: [{summer_kw: 600, winter_kw: 400, summer_precision: 0.12}]}
pjm.report_value:
  <<: *valuation
  about: A resource's final values in a post-installation report.
proxy:
  about: The saving from a logged variable, such as current, that stands for power.
  values: &saving summer_kw summer_precision winter_kw winter_precision
  example: {programme: pjm-ee, pairs: spot-readings.csv, baseline: amps-before.csv, reporting: amps-after.csv}
read.auction_results:
  about: The rows of a file of auction results.
  values: rows
  example: {results: results.csv}
read.library:
  about: A measure library's codes and versions.
  values: codes versions uncited effective_from effective_to columns mapping
  tables: library faults
  example: {library: deemed-values.csv}
read.measures:
  about: How the columns of a table of measures are understood.
  values: file sheet sheets header_row template_version headers mapping suggestions missing account rows preview other_tables
  example: {measures: tracker.xlsx}
read.meter:
  about: What a meter file holds, and how it was understood.
  values: series understood
  tables: readings
  example: {meter: export.csv}
read.weather:
  about: What a weather file holds, and how it was understood.
  values: stations understood
  tables: readings hourly
  example: {weather: weather.csv}
regression:
  about: A whole building's saving, against a model of its load before the project.
  values: summer_kw summer_precision summer_margin_kw summer_unadjusted_kw winter_kw winter_precision winter_margin_kw winter_unadjusted_kw
    cv_rmse nmbe meters model
  tables: hourly meters findings
  example: &buildings {programme: pjm-ee, baseline: before.csv, reporting: after.csv, weather: weather.csv}
regression.group:
  about: Some of a large regression's meters, as one worker takes them.
  values: position groups summaries
  tables: hourly
  example: {<<: *buildings, meters: [[A1, A1]], position: 0, groups: 4}
sample.draw:
  about: A random sample and its reserves, drawn with a seed that anyone can repeat.
  values: selected reserves strata frame_sha256 recipe
  tables: sample
  example: {frame: sites.csv, size: 40, seed: Study 2026}
sample.estimate:
  about: A population's total and its precision, from a sample.
  values: total standard_error precision ratio sample_size cv required zones
  example: {sample: sample.csv, columns: {measured: kw}, population: 400}
sample.metered:
  about: A population's saving, from a sample of meters before and after.
  values: summer_kw summer_precision summer_ratio summer_cv summer_required winter_kw winter_precision winter_ratio winter_cv winter_required zones meters
  tables: meters
  example: {baseline: before.csv, reporting: after.csv, population: 400}
sample.plan:
  about: The size of each stratum's sample, and the precision to expect.
  values: required planned expected_precision strata
  example: {cv: 0.5, population: 400}
sample.savings:
  about: A population's saving, from the savings of a sample of sites.
  values: summer_kw summer_precision summer_ratio summer_cv summer_required winter_kw winter_precision winter_ratio winter_cv winter_required zones influence
  example: {sample: sample.csv, population: 400}
sample.size:
  about: The size of sample that a program's precision needs.
  values: required
  example: {programme: pjm-ee, cv: 0.5, population: 400}
scenario:
  about: Another request's values, before and after changes to its rows or inputs.
  values: before changes after
  example:
    request: {method: sample.size, cv: 0.5, population: 400}
    changes: [{input: {name: cv, value: 0.8}, reason: The pilot study found more spread.}]
simulated:
  about: The saving between two runs of a simulation.
  values: summer_kw winter_kw calibrated hourly_nmbe hourly_cv_rmse monthly_nmbe monthly_cv_rmse
  tables: monthly
  example: {programme: pjm-ee, baseline: model-before.csv, reporting: model-after.csv}
stipulated:
  about: The saving of a table of measures.
  values: summer_kw winter_kw summer_precision winter_precision rows resources
  tables: measures faults mapping unused
  example: {programme: pjm-ee, measures: measures.csv}
weather.index:
  about: One day's weather indices.
  values: max_thi wthi wwp
  example: {weather: weather.csv, day: 2024-07-16}
weather.standard:
  about: A zone's weather standard, from its past peak days.
  values: standard peaks
  example: {season: summer, peaks: [{day: 2023-07-27}, {day: 2024-07-16}], weather: weather.csv}
weather_normalised:
  about: A saving that follows the weather, stated at the weather standard.
  values: *saving
  tables: summer_days winter_days
  example: {programme: pjm-ee, reduction: reduction.csv, weather: weather.csv, summer_standard: 83}
window_average:
  about: The mean load over the performance hours.
  values: summer_kw winter_kw summer_hours winter_hours meters
  tables: meters
  example: {programme: pjm-ee, meter: meter.csv}
