name: Street lighting
operator: Example City
prefix: SL
documents: [Example Street Lighting Rules]

zones:
  NORTH: {name: North district}
  SOUTH: {name: South district}

anchors:
  year_end: the end of the delivery year
deadlines:
  report_due: {label: Report due, days: 60, after: year_end, rule: Rules §4}

parameters:
  share_lit:
    label: Share of the peak hours in which lamps are lit
    type: fraction
    rule: Rules §2
    value: 0.5
  certification_statement:
    label: What the officer certifies
    type: texts
    rule: Rules §4
    value: [The lamps in this report are installed and working.]

methods:
  lamps:
    label: Lamps replaced
    method: streetlights.saving
    rule: Rules §2
    inputs:
      - {key: lamps, type: integer, label: Lamps replaced}
      - {key: watts_saved, type: number, label: Saving for each lamp, unit: W}
    supplied:
      programme: programme
      year: year
      outage_rate: streetlights.outage_rate
