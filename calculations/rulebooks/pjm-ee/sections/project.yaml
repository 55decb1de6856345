- key: company
  title: Company and contact
  group: Project
  rule: Manual 18B §3.1.2
  help: The date of submission is recorded for you.
  questions:
    - {key: company_name, type: text, label: Company name}
    - {key: company_address, label: Company address}
    - {key: contact_name, type: text, label: Contact's name}
    - {key: contact_email, type: email, label: Contact's e-mail address}
    - {key: contact_phone, type: text, label: Contact's telephone number}

- key: description
  title: Project description
  group: Project
  rule: Manual 18B §3.1.2
  documents: An executive summary, or extracts from the codes and standards.
  questions:
    - {key: goals, label: "What are the project's goals?"}
    - key: application
      label: How does it reduce demand in the performance hours?
      help: Cover the summer hours, and the winter hours too if you claim a Capacity Performance value.
    - key: standards
      label: Which codes and standards apply?
      help: Building codes and appliance standards in force at installation, as far as they are known now.
    - key: reductions
      type: table
      label: Anticipated reductions, for each application
      columns:
        - {key: application, type: text, label: Application}
        - {key: demand_kw, type: number, label: Demand, unit: kW}
        - {key: energy_mwh, type: number, label: Energy in a year, unit: MWh}

- key: schedule
  title: Schedule
  group: Project
  rule: Manual 18B §3.1.3
  help: >-
    Your post-installation reports are held to this timeline. M&V work that is not done by it takes the resource's
    final value to zero (§5.1.4).
  questions:
    - key: activities
      type: table
      label: Installation and M&V activities
      columns:
        - {key: activity, type: text, label: Activity}
        - key: kind
          type: choice
          label: Kind
          choices: {installation: Installation, baseline: Baseline M&V, post_installation: Post-installation M&V}
        - {key: starts, type: date, label: Starts}
        - {key: ends, type: date, label: Ends}

- key: methodology
  title: Methodology
  group: Project
  rule: Manual 18B §2.2
  documents: References to best practice, and your team's qualifications.
  questions:
    - key: summary
      label: Summarise how the Nominated EE Value and the Capacity Performance value are determined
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
    - {key: team, required: false, label: "What are the technical capabilities of your team and subcontractors?"}
