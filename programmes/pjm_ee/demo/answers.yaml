# The made-up answers of the demo's plans, by section.
notice-of-intent:
  intends_to_offer: true
  peak_load_contribution_mw: 14.2
  equipment: LED lighting, high-efficiency rooftop units and variable-speed drives in commercial buildings.
  reduction_pattern: Highest on weekday afternoons in summer. Lighting and drives also reduce load on winter mornings and evenings.
  permanent: true
company:
  contact_phone: 555-0100
description:
  goals: Cut the summer peak demand of commercial customers by replacing lighting, cooling and motor equipment.
  application: The new equipment draws less power whenever it runs, and it runs through the performance hours of both seasons.
  standards: ASHRAE 90.1 as the state has adopted it, and the federal appliance standards in force at installation.
  reductions:
    - {application: Lighting, demand_kw: 520, energy_mwh: 2600}
    - {application: Cooling and drives, demand_kw: 190, energy_mwh: 480}
methodology:
  summary: Each measure's change in demand is multiplied by its quantity and its seasonal coincidence factor. Large sites are metered.
  why: The measures are numerous and alike, and the state's reference manual has recent factors for all of them.
  variables: Quantities, rated power and operating hours; outside temperature at metered sites.
  has_forecasts: false
measurement:
  projects: Trade allies replace equipment one for one, and record each site in our tracking system.
  claimed: The demand reductions in the workbook, and about 3,100 MWh a year.
  rationale: The power of this equipment is known from its rating, so metering each unit would add cost and little accuracy.
equipment:
  specifications: Listed LED fixtures, rooftop units of at least 11.9 EER, and drives of 15 to 25 hp.
  history: Fluorescent and metal-halide fixtures and constant-speed equipment, mostly over twelve years old.
  standards: The federal minimum efficiencies for each class of equipment.
approach:
  options: [A, B]
  description: Stipulated factors for every measure, checked by inspection and by whole-site meters at the largest sites.
  parameters: Installed quantity, rated power and hourly demand.
  interval: Hourly, for a full year before and a full year after installation.
  instruments: The utility's revenue meters, and true-RMS power meters for spot checks.
data-quality:
  collection: Installers upload invoices and photographs. Meter data comes monthly from the utility.
  validation: Range, sum and gap checks. Missing hours are left out and never estimated.
  accuracy: Revenue meters are within 0.5%, and spot meters within 2%.
  uncertainty: Within 10% at one-tailed 90% confidence.
  hardest: The winter coincidence of lighting in buildings with irregular hours.
assumptions:
  baseline: Equipment that just meets the current standard, on the site's present schedule.
  post_installation: The same schedules and occupancy, with 98% of the equipment in service.
  process_changes: None.
  measure_life: Eight to fifteen years, from the state's reference manual.
baseline-activities:
  who: Our engineering staff, with an independent firm for inspections.
  activities: A survey of each site before installation, and an inspection after it.
  variables: Fixture counts and ratings by survey; hours by the reference manual.
  critical_factors: That the existing equipment is in use.
post-installation-activities:
  variables: As for the baseline. Any change of schedule is noted at inspection.
  evidence: Invoices and photographs for every site, and inspection of a random sample.
  surveys: Inspectors count the units and record their model numbers.
  critical_factors: That controls are not overridden.
  operation: A yearly call to each site, and a repeat inspection of the sample.
calculations:
  equations: kW = quantity × (baseline − installed) × coincidence factor × in-service rate.
  models: None is needed.
  populations: All commercial sites that join in the installation period.
  samples: false
  reductions: By that equation for each row of the workbook, summed by resource.
  adjustments: Quantities are corrected to what inspection finds.
metering:
  who: The distribution company provides and maintains the revenue meters.
  specifications: ANSI C12.20 class 0.5, tested on the utility's schedule.
  data: Downloaded monthly, and kept unchanged for seven years.
  quality: Each month's intervals are reconciled with the bill.
# And those that updated plans and reports add.
status:
  stage: under_way
  changes: The program is running as planned, and the estimates are brought up to date.
  baseline_adjustments: None.
as-built:
  conditions: Inspection found fewer units at some sites than were planned, and the workbook has the counts as found.
  value_changes: The values follow those counts.
installed-equipment:
  summary: Lighting, rooftop units and drives, at the sites in the workbook.
  operating: true
authority:
  evidence: Each customer signed our participation agreement, which assigns us the capacity rights. The workbook cites each.
  exclusive: true
  customers_on_request: true
leakage:
  by_sales: false
verification:
  methods: [inspections, spot]
  findings: An independent firm inspected a random sample of sites, and found 98% of the equipment in service.
  measurements: Spot measurements of power at each inspected site.
