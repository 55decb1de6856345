- key: sponsor
  title: Sponsor and contact
  group: The project
  rule: M-MVDR §2.2(1)–(5)
  help: Each resource's name, identifier, type and load zone come from its own page.
  questions:
    - {key: lead_participant, standing: company_name, label: Lead Market Participant, type: text, rule: M-MVDR §2.2(1)}
    - {key: contact_name, label: Contact's name, type: text, rule: M-MVDR §2.2(2)}
    - {key: contact_phone, label: Contact's phone, type: text, rule: M-MVDR §2.2(2)}
    - {key: contact_email, label: Contact's email, type: email, rule: M-MVDR §2.2(2)}
    - {key: project_name, label: Project name, type: text, rule: M-MVDR §2.2(4)}
    - {key: project_id, label: Project identifier, type: text, rule: M-MVDR §2.2(4)}
    - key: participant_status
      label: Is the Project Sponsor a Market Participant?
      type: choice
      rule: M-MVDR §2.2(5)
      choices: {participant: It is one, applied: It has applied, not_yet: It has not yet applied}

- key: project
  title: What the project does
  group: The project
  rule: M-MVDR §2.1, §2.2(9)–(19)
  help: Where programs, measures or customers are not yet known, give your best approximation.
  documents: Engineering estimates, or verified savings of comparable projects, that support the expected reduction.
  documents_required: true
  questions:
    - {key: programme_name, label: Program name, type: text, help: "For example, residential lighting.", rule: M-MVDR §2.2(9)}
    - key: measures_description
      label: Measures, end uses, systems, processes or strategies
      help: Say how each is installed and run so that it lowers demand on the New England grid, additionally and verifiably.
      rule: M-MVDR §2.1, §2.2(10)
    - {key: facility_types, label: Types of facility, rule: M-MVDR §2.2(11)}
    - {key: customer_classes, label: Customer classes and end uses served, rule: M-MVDR §2.2(12)}
    - key: measurement_basis
      label: How are the measures valued?
      type: choices
      rule: M-MVDR §2.2(14)
      choices: {metered: Directly metered, stipulated: Stipulated, sampled: Sampled}
    - {key: weather_sensitive, label: "Does any measure depend on the weather?", type: yes_no, rule: M-MVDR §2.2(15)}
    - key: weather_sensitive_measures
      label: Which measures depend on the weather?
      rule: M-MVDR §2.2(15)
      when: {weather_sensitive: [true]}
    - key: reduction_basis
      label: Estimated reduction for each measure or facility, and its basis
      help: State it at the retail delivery point. Explain any proxy or forecast that stands in for an unknown.
      rule: M-MVDR §2.1, §2.2(16)
    - {key: commercial_operation, label: Expected date of commercial operation, type: date, rule: M-MVDR §2.2(18)}
    - key: interconnection_status
      label: Status under the ISO's generation interconnection procedures
      help: Leave it empty where they do not apply.
      required: false
      rule: M-MVDR §2.2(19)
    - key: consistent_with_show_of_interest
      label: This plan agrees with the Show of Interest Form, the Customer Acquisition Plan and the funding plan
      type: confirm
      rule: M-MVDR §2.1, §2.2
    - key: functional_equivalence
      label: How you will show that what is installed is equivalent to this plan and the Critical Path Schedule
      rule: M-MVDR §2.2

- key: location
  title: Location and large facilities
  group: The project
  rule: M-MVDR §2.2(8), §2.3
  questions:
    - {key: project_location, label: Where the project will be carried out, rule: M-MVDR §2.2(8)}
    - {key: has_large_facility, label: "Is 5 MW or more expected at any one facility?", type: yes_no, rule: M-MVDR §2.2(8)}
    - key: large_facilities
      label: Facilities with 5 MW or more
      type: table
      rule: M-MVDR §2.2(8)
      when: {has_large_facility: [true]}
      columns:
        - {key: customer, label: Retail customer, type: text}
        - {key: address, label: Address, type: text}
        - {key: expected_mw, label: Expected performance, type: number, unit: MW, minimum: 0, places: 3}
    - key: has_large_generation
      label: Is there more than 5 MW of generation at any one retail delivery point?
      type: yes_no
      rule: M-MVDR §2.3
    - key: large_generation
      label: Delivery points with more than 5 MW of generation
      type: table
      rule: M-MVDR §2.3
      help: Give the customer's latest annual peak without the generation. For a new facility, give an engineering estimate.
      when: {has_large_generation: [true]}
      columns:
        - {key: delivery_point, label: Retail delivery point, type: text}
        - {key: nameplate_mw, label: Total nameplate capacity, type: number, unit: MW, minimum: 0, places: 3}
        - {key: peak_demand_mw, label: Non-coincident peak demand, type: number, unit: MW, minimum: 0, places: 3}
        - {key: peak_source, label: The peak is, type: choice, choices: {metered: Metered, estimated: Estimated}}

- key: assumptions
  title: Assumptions
  group: The project
  rule: M-MVDR §3
  questions:
    - key: usage_variables
      label: Variables that affect energy use and will be monitored
      help: For example, outside temperature, time of day, process changes or occupancy.
      rule: M-MVDR §3.1
    - key: assumptions
      label: Assumptions and their basis
      type: table
      help: Cover at least baseline use, use after installation, process changes and Measure Life.
      rule: M-MVDR §3.2
      columns:
        - {key: subject, label: Subject, type: text}
        - {key: assumption, label: Assumption, type: text}
        - {key: basis, label: Basis, type: text}

- key: equipment
  title: Equipment, measures and practices
  group: The project
  rule: M-MVDR §4
  documents: Specification sheets and engineering analyses.
  questions:
    - {key: equipment_specifications, label: Equipment that will be installed or modified, rule: M-MVDR §4.2}
    - {key: changes_practices, label: "Does the project change business practices or strategies?", type: yes_no, rule: M-MVDR §4.2}
    - key: practices
      label: The practices, and how they change energy use from the baseline
      rule: M-MVDR §4.2
      when: {changes_practices: [true]}
