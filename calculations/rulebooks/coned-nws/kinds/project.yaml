label: Project and M&V plan
order: 10
rule: Performance Verification Plan, Measurement and Verification Requirements
filed_for: year
help: >-
  One generator or battery, with its agreement, M&V plan, drawings and commissioning record. File it for its first
  summer. Its terms count once the utility has approved it; to change them from a later summer, file again for that year.
decide_by: decision_due
revisable: true
follows: [project]

values:
  - key: capacity_kw
    label: Pledge or guaranty
    unit: kW
    rule: NWS Program Agreement
    help: The load reduction that the agreement guarantees.

sections:
  - key: agreement
    title: Agreement
    group: The project
    rule: NWS Program Agreement
    help: Copy the terms from the signed agreement. The utility confirms them, and until then no season uses them.
    documents: The signed agreement
    documents_required: true
    questions:
      - {key: number, type: text, label: Agreement number}
      - {key: network, type: text, label: Network}
      - {key: address, type: text, label: Address of the site}
      - key: technology
        type: choice
        label: Technology
        choices:
          storage: Battery energy storage
          chp: Combined heat and power
          fuel_cell: Fuel cell
          other_generation: Other distributed generation
      - {key: last_year, type: integer, label: Year of the contract's last summer, minimum: 2000, maximum: 2199}
      - {key: overload_start, type: time, label: Start of the Network Overload Period, help: "On the hour, Eastern time."}
      - key: overload_end
        type: time
        label: End of the Network Overload Period
        help: On the hour, Eastern time. It may be after midnight.
      - key: incentive_per_kw
        type: number
        label: Incentive
        help: For the whole contract. Each summer can earn a share of it.
        unit: $/kW
        minimum: 0
        maximum: 1000000
        when: {technology: [storage]}
      - key: deduction_per_kwh
        type: number
        label: Charging Deduction Rate
        unit: $/kWh
        minimum: 0
        maximum: 1000000
        when: {technology: [storage]}

  - key: metering
    title: Metering and trend points
    group: M&V plan
    rule: Performance Verification Plan, Data Requirements
    documents: The project's M&V Plan, if the utility or its M&V vendor has issued one
    questions:
      - key: meters
        label: The meters, and where each is connected
        help: Give the make, model and accuracy, and name any that the M&V vendor has added.
        rule: Performance Verification Plan, Measurement Requirements
      - {key: burns_fuel, type: yes_no, label: "Does the system burn natural gas or another fuel?"}
      - key: trend_points
        type: choices
        label: Points that are trended
        help: All are required. Fuel and heat apply only to a system that has them.
        choices:
          real_power: Real power (kW)
          voltage: Voltage
          amperage: Amperage
          power_factor: Power factor
          fuel: Natural gas or other fuel consumed
          heat_recovered: Heat recovered
          parasitic_loads: Parasitic loads
          net_power: Net import and export of the system and the grid
      - {key: parasitic_loads, label: The system's parasitic loads, help: "Fuel booster pumps or cooling, for example."}
      - key: parasitic_metering
        type: choice
        label: How are they measured?
        choices:
          netted: The main meter's readings are already net of them
          separate: They have their own meter, whose readings we upload too

  - key: access
    title: Access to data and equipment
    group: M&V plan
    rule: Performance Verification Plan, Data Requirements
    questions:
      - key: web_interface
        type: text
        label: The web interface that shows the real-time data
        help: Its name or address. Give no password here.
      - key: data_access
        type: confirm
        label: The utility and its M&V vendor have access to it from commercial operation to the end of the contract
      - key: site_access
        type: confirm
        label: The M&V vendor may reach the equipment and its panels to inspect them and to fit meters
        rule: Performance Verification Plan, Measurement Requirements
      - {key: contact_name, type: text, label: Who arranges access}
      - {key: contact_email, type: email, label: Their email address}

  - key: drawings
    title: Drawings
    group: Verification
    rule: Performance Verification Plan, Data Requirements
    help: Drawings are due as they become available. Add later ones in a revision.
    documents: Construction-grade or as-built drawings
    questions:
      - key: stage
        type: choice
        label: Which drawings are attached?
        choices: {as_built: As built, construction: Construction grade, none: None is available yet}

  - key: commissioning
    title: Commissioning record
    group: Verification
    rule: Performance Verification Plan, Verification Requirements
    help: If the system is not commissioned yet, add this in a revision.
    documents: The commissioning report, with its functional tests
    questions:
      - {key: commissioned, type: yes_no, label: "Is the system commissioned?"}
      - {key: operation_date, type: date, label: Commercial operation date, when: &commissioned {commissioned: [true]}}
      - key: tested_kw
        type: number
        label: Net output shown in the functional test
        unit: kW
        minimum: 0
        when: *commissioned
      - {key: witnessed, type: yes_no, label: "Did the M&V vendor observe the test?", when: *commissioned}
      - {key: observations, label: What was tested and what was found, when: *commissioned}
