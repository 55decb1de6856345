like: initial-report
label: Updated Post-Installation M&V Report
order: 40
rule: Manual 18B §4.2, §4a.1, §5.1.4
help: >-
  For each later delivery year in which a resource is committed. It starts as a copy of your last approved report,
  and shows that the equipment is still installed and working.
follows: [initial-report, updated-report]
