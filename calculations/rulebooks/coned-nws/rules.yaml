name: Con Edison non-wires solutions
operator: Con Edison
prefix: NWS
documents:
  - Con Edison Non-Wires Solutions Performance Verification Plan, version 2.0

calendar_years: true

cautions:
  - until_year: 2021/22
    text: Version 2.0 of the Performance Verification Plan covers projects installed in 2022 or later.

resource:
  rule: Performance Verification Plan, Introduction
  help: Enter one project for each NWS Program Agreement, be it a generator or a battery.
  zone_label: Borough or county

# The plan names no networks. These are the parts of the service territory; an agreement names its own network.
zones:
  BRONX: {name: Bronx, aliases: [The Bronx], states: [NY]}
  BROOKLYN: {name: Brooklyn, aliases: [Kings], states: [NY]}
  MANHATTAN: {name: Manhattan, states: [NY]}
  QUEENS: {name: Queens, states: [NY]}
  STATEN-ISLAND: {name: Staten Island, aliases: [Richmond], states: [NY]}
  WESTCHESTER: {name: Westchester, states: [NY]}

anchors:
  received: receipt
  year_start: June 1 of the performance year

deadlines:
  season_report_due: {label: Season's data due, days: season_report_days, after: year_start, rule: NWS Program Agreement}
  season_correction_due:
    {label: Corrected season due, days: season_correction_days, after: year_start, rule: NWS Program Agreement}
  decision_due: {label: Decision due, days: review_days, after: received, rule: NWS Program Agreement}

tables:
  # Data Requirements. Fuel and heat are trended only where the system has them.
  trend_points:
    real_power: {label: Real power (kW), required: true}
    voltage: {label: Voltage, required: true}
    amperage: {label: Amperage, required: true}
    power_factor: {label: Power factor, required: true}
    fuel: {label: Natural gas or other fuel consumed, required: false}
    heat_recovered: {label: Heat recovered, required: false}
    parasitic_loads: {label: Parasitic loads, required: true}
    net_power: {label: Net import and export of the system and the grid, required: true}
