audited_kinds:
  label: Kinds of submission whose approved values can be audited
  type: texts
  rule: Manual 18B §6.1
  value: [initial-report, updated-report]
audit_strata:
  label: Strata by size in an audit's sample
  type: count
  rule: Manual 18B §6.1
  help: The manual leaves an audit's design to the operator.
  above: 0
  below: 11
  value: 3
audit_reserves:
  label: Reserves in each stratum of an audit's sample
  type: count
  rule: Manual 18B §6.1
  help: They stand in, in order, for sites that cannot be reached.
  below: 1000
  value: 3
audit_can_raise:
  label: An audit can confirm more than was approved
  type: flag
  rule: Manual 18B §6.1
  help: The manual makes an audit's value final, up or down. Turn this off to cap it at the approved value.
  value: true
audit_precision_reduces:
  label: An audit's own weak precision reduces the confirmed values
  type: flag
  rule: Manual 18B §6.1, §10.3
  help: The manual does not say. The auditor chooses the sample's size, and the provider does not.
  unconfirmed: true
  value: false
audit_cost_months:
  label: Months after an audit within which its cost is documented
  type: count
  rule: Manual 18B §6.3
  below: 120
  value: 2
audit_charge_months:
  label: Billing months after an audit within which it is charged
  type: count
  rule: Manual 18B §6.3
  below: 120
  value: 3
evidenced_kinds:
  label: Kinds of submission whose rows should each have a site, a rights document and proof of installation
  type: texts
  rule: Manual 18B §4.1, §4a.1
  value: [initial-report, updated-report]
least_evidence_share:
  label: Share of a resource's rows, by kW, below which its evidence is thin
  type: fraction
  rule: Manual 18B §4.1, §4a.1
  help: The manual sets no share. Thin evidence is a warning, and stops nothing.
  unconfirmed: true
  value: 0.95
audit_needs_contract:
  label: An inspected measure without a contract counts as zero
  type: flag
  rule: Manual 18B §4a.1, §6.1
  help: A provider must have the customer's authority to offer the reduction. The manual does not say what an audit makes of its lack.
  unconfirmed: true
  value: true
audit_unreached_at_zero:
  label: A measure to which the auditor had no access counts as zero
  type: flag
  rule: Manual 18B §6.1
  help: Otherwise it is taken to be like the rest of its stratum. The audit shows the value at zero either way.
  unconfirmed: true
  value: false
