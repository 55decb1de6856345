# Which of these a plan needs depends on its calculations, so the check `pjm_ee.method_requirements` asks for them.

- key: choice-of-method
  title: Choice of method
  group: What your methods call for
  rule: Manual 18B §7a
  from_year: 2025/26
  help: >-
    Option A, a technical reference manual, is the default. Fill this in if any calculation uses another option.
  documents: The comparison of accuracy, and the studies.
  questions:
    - key: manual_applies
      type: choice
      required: false
      needed: for any option but A
      label: Does a state or regional technical reference manual cover the measures that use another option?
      help: It must be issued within three years of the installation period, and apply where the measures are installed.
      rule: Manual 18B §7a.1
      choices:
        all: It covers all of them
        some: It covers some of them
        none: It covers none of them
    - key: not_covered
      label: Which manuals did you look at, and which measures do they not cover?
      when: {manual_applies: [some, none]}
    - key: more_accurate
      required: false
      needed: for any option but the default
      label: Show that your method is more accurate than the default
      help: >-
        Compare it with Option A where a manual covers the measure, and with Option B where none does.
        This is not needed for Option B on measures that no manual covers.
    - key: studies
      type: table
      required: false
      needed: for Option B
      label: Metering studies
      rule: Manual 18B §7a.2
      help: For Option B. Each resource needs one in its own area, within three years of its installation period.
      columns:
        - {key: title, type: text, label: Study}
        - {key: area, type: text, label: "Zone or LDA, such as PECO or EMAAC"}
        - {key: completed, type: date, label: Completed or due}

- key: baseline-conditions
  title: Baseline conditions
  group: What your methods call for
  rule: Manual 18B §8, §8a
  help: Fill this in unless all your savings come from workbook rows with a standard baseline.
  documents: Evidence for a current-load baseline, such as inspection records and the customer's statement.
  questions:
    - key: baselines
      type: choices
      required: false
      needed: for any method but the workbook
      label: Which baselines do you use?
      help: Metering the old equipment gives a current-load baseline.
      choices:
        standard: "Standard: equipment that just meets the code, the federal standard or standard practice"
        current_load: "Current load: the equipment that was there"
    - key: standard
      label: Which code, standard or practice is the most stringent that applies, and how do you know?
      rule: Manual 18B §8.1(2), §8a.1(2)
      when: {baselines: [standard]}
    - key: new_construction
      type: yes_no
      label: Is a current-load baseline used for any new construction or major renovation?
      rule: Manual 18B §8.2, §8a.2
      when: &current_load {baselines: [current_load]}
    - key: not_planned_otherwise
      until_year: 2024/25
      label: What shows that the replacement, removal or retrofit would not have happened without this project?
      rule: Manual 18B §8.1(3)
      when: *current_load
    - key: market_caused
      from_year: 2025/26
      label: What shows that the project would not have happened without the wholesale market?
      rule: Manual 18B §8a.1(3)
      when: *current_load
    - key: still_working
      from_year: 2025/26
      label: What shows that the old equipment was in full working order, and would have stayed in use?
      rule: Manual 18B §8a.1(3)
      when: *current_load
    - key: beats_standard
      label: What shows that the new equipment is better than the most stringent standard or practice?
      rule: Manual 18B §8.1(3), §8a.1(3)
      when: *current_load

- key: bias
  title: Control of bias
  group: What your methods call for
  rule: Manual 18B §9.1.1
  help: >-
    Fill this in if you rely on reference documents, or if you meter, log, simulate, fit or sample anything. For each
    kind of bias, say how you control it or why it does not arise.
  questions:
    - key: reference_documents
      required: false
      needed: in a plan that uses Option A
      label: Which reference documents support your estimates, and why does each suit this project and its method?
      help: >-
        Cover the sources of its engineering estimates, load profiles, measure lives
        and coincidence factors, or say that you use none.
      rule: Manual 18B §9.1.1(2)
    - key: cv_bias
      required: false
      needed: in a plan that samples
      label: How do you control bias in the coefficient of variation that sets your sample size?
      help: Say where the c.v. comes from, and what you will do if the sample's own is higher.
      rule: Manual 18B §9.2.2(6)
    - key: techniques
      type: choices
      required: false
      needed: if you meter, model or sample
      label: What do your values rest on?
      choices:
        measurement: Direct measurement, proxy variables or simulation
        statistics: Regression or other statistical analysis
        survey: Surveys or interviews
    - &measurement
      key: calibration
      label: Accuracy and calibration of the instruments
      rule: Manual 18B §9.1.1(3)
      when: {techniques: [measurement]}
    - {<<: *measurement, key: measurement_error, label: Measurement error}
    - {<<: *measurement, key: engineering_model, label: Bias in the engineering model}
    - {<<: *measurement, key: modeller, label: "The modeler's bias"}
    - {<<: *measurement, key: deemed_parameters, label: Bias in deemed parameters}
    - {<<: *measurement, key: meters, label: Meter bias}
    - {<<: *measurement, key: sensor_placement, label: Placement of sensors}
    - {<<: *measurement, key: circuit_selection, label: Selection of the equipment and circuits to monitor}
    - &statistics
      key: misspecification
      label: Misspecification of the model
      rule: Manual 18B §9.1.1(4)
      when: {techniques: [statistics]}
    - {<<: *statistics, key: validity, label: Statistical validity}
    - {<<: *statistics, key: autocorrelation, label: Autocorrelation}
    - {<<: *statistics, key: heteroscedasticity, label: Heteroscedasticity}
    - {<<: *statistics, key: collinearity, label: Collinearity}
    - &survey
      key: construct_validity
      label: Whether the questions measure what they are meant to
      rule: Manual 18B §9.1.1(5)
      when: {techniques: [survey]}
    - {<<: *survey, key: sampling_frame, label: Differences between the sampling frame and the population}
    - {<<: *survey, key: selection, label: "Selection bias, in a sample or an incomplete census"}
    - {<<: *survey, key: non_response, label: Non-response}
    - {<<: *survey, key: homogeneity, label: How well the sample stands for the project}
    - &both
      key: variable_error
      label: Error in measuring the variables
      rule: Manual 18B §9.1.1(4), (5)
      when: {techniques: [statistics, survey]}
    - {<<: *both, key: outliers, label: Outliers}
    - {<<: *both, key: missing_data, label: Missing data}

- key: equipment-records
  title: Equipment records
  group: What your methods call for
  rule: Manual 18B §11.1
  help: >-
    Every plan needs this. A report needs it if any calculation is not the workbook. Where a make, model, serial
    number or age cannot be had, say how you will estimate it.
  documents: The records, or the forms on which they will be kept.
  questions:
    - key: systems
      type: choices
      required: false
      needed: in a plan, and in a report with any method but the workbook
      label: What does the project affect?
      choices:
        hvac: Heating, ventilation or air conditioning
        envelope: The building envelope
        lighting: Interior or exterior lighting
        major_equipment: Other major electric equipment
        weather: Loads whose reduction is calculated from the weather
    - key: hvac_equipment
      label: "How do you record the HVAC equipment's capacity, quantity, make, model, serial numbers and age?"
      rule: Manual 18B §11.1(1)(a)
      when: {systems: [hvac]}
    - key: hvac_controls
      label: "How do you record its zones, set-points, schedules and special control features?"
      rule: Manual 18B §11.1(1)(b)
      when: {systems: [hvac]}
    - key: envelope
      label: "Which variables of the envelope affect the reduction, and how do you record them?"
      rule: Manual 18B §11.1(2)
      when: {systems: [envelope]}
    - key: lighting
      label: "How do you record the number and types of lamps and ballasts, with their nameplate data?"
      rule: Manual 18B §11.1(3)
      when: {systems: [lighting]}
    - key: major_equipment
      label: "How do you record the major equipment's capacity, quantity, make, model, serial numbers and age?"
      rule: Manual 18B §11.1(4)
      when: {systems: [major_equipment]}
    - key: weather
      label: "Where does the weather data come from, and why does it represent the sites?"
      help: From a nearby NOAA station, or from instruments on site, which then belong in the meter register.
      rule: Manual 18B §11.1(5)
      when: {systems: [weather]}

- key: meter-register
  title: Meter register
  group: What your methods call for
  rule: Manual 18B §12.1
  help: Fill this in if any calculation uses measured data. Like devices that were calibrated together can share a row.
  documents: Data sheets, and records of calibration and maintenance.
  questions:
    - key: devices
      type: table
      required: false
      needed: if you meter
      label: Meters, loggers and sensors
      help: >-
        True RMS and accuracy are for a device that measures kW, and the circuit for any electrical one. Where there are
        significant harmonics, answer the last two as well. Leave the maker's interval blank if it gives none.
      columns:
        - {key: name, type: text, label: Device and place}
        - key: measures
          type: choice
          label: Measures
          choices: {demand: Demand (kW), electrical: Another electrical quantity, other: Something else}
        - {key: meets_ansi, type: choice, label: Meets ANSI or equivalent, choices: &yes_no {"yes": "Yes", "no": "No"}}
        - key: recording
          type: choice
          label: Records
          choices: {integrated: Integrated values, snapshots: Snapshots}
        - key: pulses
          type: choice
          label: Pulse rate
          rule: Manual 18B §12.1(4)
          choices: {none: Records no pulses, within: Within its resolution, beyond: Beyond its resolution}
        - {key: interval_minutes, type: number, label: Interval, unit: minutes, minimum: 0}
        - {key: drift_minutes, type: number, label: Clock drift in a month, unit: minutes, minimum: 0}
        - {key: calibrated, type: date, label: Calibrated}
        - key: recalibration_months
          type: integer
          label: Maker's calibration interval
          unit: months
          minimum: 1
          maximum: 600
          required: false
        - {key: true_rms, type: choice, label: True RMS, choices: *yes_no, required: false, needed: if it measures kW}
        - {key: accuracy, type: percent, label: Accuracy, minimum: 0, maximum: 100, required: false, needed: if it measures kW}
        - key: circuit
          type: choice
          label: Circuit
          required: false
          needed: if it is electrical
          choices:
            complete: All phases measured
            harmonics: All phases, with harmonics
            partial: Some phases not measured
        - {key: sampling_khz, type: number, label: Sampling rate, unit: kHz, minimum: 0, required: false, needed: with harmonics}
        - {key: meets_ieee, type: choice, label: Meets IEEE for harmonics, choices: *yes_no, required: false, needed: with harmonics}
    - key: alternative
      required: false
      label: If a device falls short of §12.1, how else do you show that it is accurate, calibrated and maintained?
      rule: Manual 18B §12.1(14)
