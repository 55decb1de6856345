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
    - key: population
      label: Population
      type: table
      help: Without strata, fill in one row and leave its stratum blank.
      rule: M-MVDR §7.2.1(1)
      columns:
        - &stratum {key: stratum, label: Stratum, type: text, required: false}
        - &sites {key: population, label: Number of sites, type: integer, minimum: 1}
    - &summer {key: summer_claimed_kw, label: Total claimed in summer, type: number, unit: kW, minimum: 0, required: false}
    - &winter {<<: *summer, key: winter_claimed_kw, label: Total claimed in winter}
    - key: zones
      label: Shares by load zone
      type: table
      required: false
      help: Only if the population spans several zones. Give each one's sites or, for a ratio, its claimed kW.
      rule: M-MVDR §7.4, §8.2(5)
      columns: [{key: zone, label: Load zone, type: text}, *stratum, {<<: *sites, minimum: 0, required: false}, *summer, *winter]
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
