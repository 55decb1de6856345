- key: company
  title: Company and contact
  group: Project
  rule: Manual 18B §3.1.2
  help: The date of submission is recorded for you.
  questions:
    - {key: company_name, type: text, label: Company name}
    - {key: company_address, label: Company address}
    - {key: contact_name, type: text, label: Contact's name}
    - {key: contact_email, type: email, label: Contact's email address}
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
