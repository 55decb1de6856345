- key: measurement
  title: Measurement description
  group: Measurement
  rule: Manual 18B §3.2.1
  questions:
    - {key: projects, label: Describe each efficiency project}
    - {key: claimed, label: "Which demand and energy reductions will be claimed?"}
    - {key: rationale, label: "Why did you choose this form of measurement?"}

- key: equipment
  title: Equipment
  group: Measurement
  rule: Manual 18B §2.2, §3.2.2
  documents: Manufacturers' data sheets and engineering analyses.
  questions:
    - {key: specifications, label: Specify the equipment that will be installed or modified}
    - {key: history, label: "What is the history of the equipment that it replaces or modifies?"}
    - {key: standards, label: "Which equipment standards apply?"}

- key: approach
  title: M&V approach
  group: Measurement
  rule: Manual 18B §3.2.3
  questions:
    - key: options
      type: choices
      label: Which M&V options do you use?
      choices:
        A: "Option A: stipulated or partly measured"
        B: "Option B: metered equipment"
        C: "Option C: whole-facility regression"
        D: "Option D: calibrated simulation"
        other: Another method (§7.5)
    - {key: description, label: Describe the approach}
    - {key: parameters, label: "Which parameters and variables are monitored?"}
    - {key: interval, label: "At what interval, and over what period?"}
    - {key: instruments, label: Specify the measurement equipment}

- key: data-quality
  title: Data and accuracy
  group: Measurement
  rule: Manual 18B §3.2.3
  questions:
    - {key: collection, standing: data_systems, label: "How is measurement data collected and managed?"}
    - {key: validation, standing: data_validation, label: "How is it validated, edited and estimated?"}
    - {key: accuracy, label: "How accurate is the M&V method?"}
    - key: uncertainty
      label: How uncertain is the demand reduction, and at what confidence level?
      help: The standard is 10% relative precision at one-tailed 90% confidence (§10.1).
    - {key: hardest, label: "Which factors are most uncertain or hardest to quantify?"}

- key: assumptions
  title: Assumptions
  group: Measurement
  rule: Manual 18B §2.2, §3.2.4
  help: Include occupancy, efficiencies, operating strategies, load shapes and weather, where they matter.
  questions:
    - {key: baseline, label: "What do you assume about demand and energy use in the baseline?"}
    - {key: post_installation, label: "What do you assume about them after installation?"}
    - {key: process_changes, label: "Which changes of process do you assume?", help: Say so if there are none.}
    - {key: measure_life, label: "What life do you assume for each measure, and from what source?"}

- key: baseline-activities
  title: Baseline activities
  group: Measurement
  rule: Manual 18B §3.2.5
  questions:
    - {key: who, label: "Who will do the M&V activities?"}
    - {key: activities, label: List the activities before and after installation}
    - {key: variables, label: "Which variables affect demand and energy use, and how will they be quantified?"}
    - {key: critical_factors, label: "Which baseline conditions are critical?"}

- key: post-installation-activities
  title: Post-installation activities
  group: Measurement
  rule: Manual 18B §3.2.6
  questions:
    - key: variables
      label: Which variables affect demand and energy use, how do they differ from the baseline, and how will they be quantified?
    - key: evidence
      label: What evidence will show that the right equipment is installed, works and can deliver the reduction?
      help: For example surveys, inspections, spot measurements or short-term metering.
    - {key: surveys, label: "How will the new equipment be surveyed?"}
    - {key: critical_factors, label: "Which post-installation conditions are critical?"}
    - {key: operation, label: "How will you make sure that the equipment keeps working as intended?"}

- key: calculations
  title: Calculations and adjustments
  group: Measurement
  rule: Manual 18B §3.2.7
  questions:
    - {key: equations, label: Give the equations and procedures for baseline and post-installation demand and energy use}
    - {key: models, label: "How will performance models be developed?", help: Say so if there are none.}
    - {key: populations, label: Describe the populations}
    - {key: samples, type: yes_no, label: "Will you measure a sample, and not every site?"}
    - {key: sample_size, label: "How is the sample size calculated?", when: {samples: [true]}}
    - {key: sampling_method, label: "How is the sample drawn?", when: {samples: [true]}}
    - {key: reductions, label: "How will the demand and energy reductions be calculated?"}
    - {key: adjustments, label: "How will adjustments be made?"}

- key: metering
  title: Metering plan
  group: Measurement
  rule: Manual 18B §3.2.8
  help: If nothing will be metered, say so in each answer.
  documents: Calibration certificates.
  questions:
    - {key: who, standing: meter_provider, label: "Who will provide and maintain the meters?"}
    - {key: specifications, standing: meter_calibration, label: "Give the meters' specifications, accuracy and calibration procedures"}
    - {key: data, label: "How will the data be collected, kept and reported?"}
    - {key: quality, standing: quality_assurance, label: "What are your procedures for accuracy and quality assurance?"}
