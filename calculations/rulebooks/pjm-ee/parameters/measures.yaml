reference_must_be_recent:
  label: Each stipulated measure needs a recent reference manual or study for its place
  type: flag
  rule: Manual 18B §7a, §7a.1
  value: false
  since: {2025/26: true}
reference_within_years:
  label: Years before the installation period within which the reference was issued
  type: count
  rule: Manual 18B §7a.1
  below: 100
  value: 3
current_load_restricted:
  label: A current-load baseline needs proof that the old equipment worked, and that the wholesale market was the cause
  type: flag
  rule: Manual 18B §8a.1(3), §8a.2
  value: false
  since: {2025/26: true}
