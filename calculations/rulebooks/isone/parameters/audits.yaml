audit_strata:
  label: Strata by size in an audit's sample of sites
  type: count
  rule: M-MVDR §18.2.1
  help: The manual leaves an audit's design to the ISO.
  above: 0
  below: 11
  value: 3
audit_reserves:
  label: Reserves in each stratum of an audit's sample
  type: count
  rule: M-MVDR §18.2.1
  help: They stand in, in order, for sites that cannot be reached.
  below: 1000
  value: 3
audit_needs_contract:
  label: An inspected measure without a contract counts as zero
  type: flag
  rule: M-MVDR §18.2.1
  help: The manual's audit is of performance alone, so a missing contract is reported and changes no figure.
  unconfirmed: true
  value: false
audit_unreached_at_zero:
  label: A measure to which the auditor had no access counts as zero
  type: flag
  rule: M-MVDR §18.2.1
  help: Otherwise it is taken to be like the rest of its stratum. The audit shows the figure at zero either way.
  unconfirmed: true
  value: false
