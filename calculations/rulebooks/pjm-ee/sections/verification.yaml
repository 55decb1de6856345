- key: verification
  title: Verification and measurements
  group: Verification
  rule: Manual 18B §4.1, §4.2, §4a.1
  documents: Inspection records, survey results and measurement logs.
  questions:
    - key: methods
      type: choices
      label: How did you verify that the equipment is installed and operating?
      choices:
        surveys: Surveys
        inspections: Inspections
        spot: Spot measurements
        metering: Short-term metering
        other: Another way
    - {key: findings, label: "What did you do for this report, and what did you find?", carried_over: false}
    - key: measurements
      label: Which performance measurements support the values?
      help: Say so if the approved plan calls for none.
      carried_over: false

# It has the keys of the plan's schedule, so that a copy of the plan brings its activities along.
- key: schedule
  title: Activities completed
  group: Verification
  rule: Manual 18B §5.1.4, §5.2.3
  help: >-
    Give the day on which each activity of your approved plan was completed, under the plan's name for it.
    Post-installation M&V that was not done by the plan's date takes the final values to zero.
  questions:
    - key: activities
      type: table
      label: Installation and M&V activities
      columns:
        - {key: activity, type: text, label: Activity}
        - {key: completed, type: date, label: Completed, required: false, needed: once it is done}
    - key: zero_accepted
      type: confirm
      label: We accept final values of 0 MW for each resource whose post-installation M&V is late or not done
      required: false
      needed: if any is late or not done
