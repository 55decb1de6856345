- key: as-built
  title: Changes as built
  group: Installation
  rule: Manual 18B §4.1, §4.2, §4a.1
  help: The portal lists what you have changed. Say here why.
  questions:
    - key: conditions
      label: How do the installed conditions differ from your last plan or report?
      help: Say so if they do not.
      carried_over: false
    - key: value_changes
      label: How have the demand and energy reductions and the two values changed, and why?
      carried_over: false

- key: installed-equipment
  takes_evidence: true
  title: Installed equipment
  group: Installation
  rule: Manual 18B §4.1, §4a.1
  help: The workbook of measures is the detailed list. For a resource that has no rows in it, attach a list here.
  documents: Lists of equipment by site, invoices and photographs.
  questions:
    - {key: summary, label: "What is installed, and at how many sites?"}
    - {key: operating, type: confirm, label: The equipment that we claim for is installed and operating}

- key: authority
  title: Exclusive authority
  group: Installation
  rule: Manual 18B §4a.1
  from_year: 2025/26
  documents: Agreements with end-use customers, or the terms that each of them accepted.
  documents_required: true
  questions:
    - key: evidence
      label: What shows that each end-use customer gave you the exclusive authority to aggregate and offer its benefit?
    - {key: exclusive, type: confirm, label: We alone hold that authority for every installation}
    - key: customers_on_request
      type: confirm
      label: We can give the end-use customer's details for each installation, if the operator asks

- key: leakage
  title: Leakage
  group: Installation
  rule: Manual 18B §4a.1
  from_year: 2025/26
  documents: Leakage studies.
  questions:
    - key: by_sales
      type: yes_no
      label: Does any claim rest on equipment being sold or delivered, and not on its known place of installation?
    - key: share
      type: percent
      minimum: 0
      maximum: 100
      label: Share of that equipment that was installed outside the LDA in which it is claimed
      when: {by_sales: [true]}
    - key: basis
      label: How did you estimate that share, and where do your calculations take it off?
      help: The workbook has a column for it. The portal takes off nothing more.
      when: {by_sales: [true]}
