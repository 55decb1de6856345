- key: methodology
  title: Methodology
  group: Project
  rule: Manual 18B §2.2
  documents: References to best practice, and your team's qualifications.
  questions:
    - key: summary
      label: Summarize how the Nominated EE Value and the Capacity Performance value are determined
    - {key: why, label: "Why does this method suit the project best?"}
    - key: variables
      label: Which variables affect demand, and will be measured or monitored?
      help: For example outside temperature, time of day, occupancy or changes of process.
    - {key: has_forecasts, type: yes_no, label: "Is any variable or assumption not yet known?"}
    - key: forecasts
      label: What have you forecast in its place, on what basis, and when will it be known?
      when: {has_forecasts: [true]}
    - key: forecast_share
      type: percent
      minimum: 0
      maximum: 100
      label: Share of the claimed values that rests on those forecasts
      when: {has_forecasts: [true]}
    - {key: references, required: false, label: "Which literature or reference reports support the approach?"}
    - {key: team, required: false, standing: team_experience, label: "What are the technical capabilities of your team and subcontractors?"}
