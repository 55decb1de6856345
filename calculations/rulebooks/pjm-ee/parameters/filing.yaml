summer_hours:
  label: EE Performance Hours
  type: season
  rule: Manual 18B §1.1
  value: {first_day: "06-01", last_day: "08-31", hours: [[14, 18]], holidays: federal}
winter_hours:
  label: Winter performance hours
  type: season
  rule: Manual 18B §1.1
  value: {first_day: "01-01", last_day: "02-28", hours: [[7, 9], [18, 20]], holidays: federal}
business_holidays:
  label: Holidays that are not business days
  type: holidays
  rule: Manual 18B §5.1.3
  unconfirmed: true
  value: federal
closure_days:
  label: Further days that are not business days
  type: dates
  rule: Manual 18B §5.1.3
  unconfirmed: true
  value: []
plan_days:
  label: Days before the auction by which a plan is filed
  type: days
  rule: Manual 18B §5.1.1
  value: 30
resubmission_days:
  label: Days before the auction by which a denied plan is resubmitted
  type: days
  rule: Manual 18B §5.2.1
  value: 15
naming_days:
  label: Days before a resource is first offered by which PJM is given its name
  type: days
  rule: Manual 18B §1.3
  value: 14
review_days:
  label: Days from receipt in which a plan is decided
  type: days
  rule: Manual 18B §5.2.1
  value: 10
report_business_days:
  label: Business days before the delivery year by which a report is filed
  type: days
  rule: Manual 18B §5.1.3
  value: 15
standard_precision:
  label: Standard relative precision, at one-tailed 90% confidence
  type: fraction
  rule: Manual 18B §10.1
  above: 0
  below: 1
  value: 0.10
certification_statement:
  label: Statements that the officer certifies
  type: texts
  rule: Manual 18B §4a.2
  help: These are the portal's own words. Replace them with the official text; a signature keeps the text that was signed.
  value:
    - I am an officer of the participant, authorized to certify for it, and I know that the operator relies on this certification.
    - I have read this submission. To my knowledge and belief, what it says is true and correct today.
    - The participant has the legal right to claim the demand reduction of these installations for the delivery year.
    - The participant holds the end-use customers' authority to aggregate and offer the efficiency benefit of the installed equipment.
    - >-
      Wherever a current-load baseline is used, the replaced equipment was in full working order during the installation
      period, and the new equipment was installed because of participation in the wholesale capacity market.
    - This certification changes none of the participant's rights or obligations under the operator's tariff and agreements.
