label: Yearly report
rule: Rules §4
filed_for: year
file_by: report_due
methods: [lamps]
valuation: streetlights.value
values:
  - {key: saved_kw, label: Saving, unit: kW, places: 1, capped: true}
sections:
  - key: changes
    title: Changes
    group: The year
    rule: Rules §4.1
    questions:
      - {key: dimmed, label: "Are any lamps dimmed at night?", type: yes_no}
