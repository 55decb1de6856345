- key: operation
  title: Operation
  group: The season
  rule: Performance Verification Plan, Performance Assessment
  help: Hours of maintenance and downtime count like any others. Only a utility outage takes hours out.
  documents: Maintenance logs, or the facility's bills and interval data if the utility asks for them
  questions:
    - {key: downtime, label: "Maintenance, downtime and gaps in the readings", required: false}
    - {key: changes, label: Changes to the system or its meters since the M&V plan, required: false}
