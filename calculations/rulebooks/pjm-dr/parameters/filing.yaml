business_holidays:
  label: Holidays that are not business days
  type: holidays
  rule: RAA Schedule 6 §A-1(3)
  unconfirmed: true
  value: federal
closure_days:
  label: Further days that are not business days
  type: dates
  rule: RAA Schedule 6 §A-1(3)
  unconfirmed: true
  value: []
plan_days:
  label: Days before the auction by which a Sell Offer Plan is filed
  type: days
  rule: RAA Schedule 6 §A-1(3)
  value: 30
duplicates_notice_business_days:
  label: Business days before the auction by which providers hear of sites claimed twice
  type: days
  rule: RAA Schedule 6 §A-1(3)
  value: 10
support_letters_business_days:
  label: Business days before the auction by which letters of support are filed
  type: days
  rule: RAA Schedule 6 §A-1(3)
  value: 7
decision_business_days:
  label: Business days before the auction by which approved quantities are notified
  type: days
  rule: RAA Schedule 6 §A-1(3)
  value: 5
default_notice_minutes:
  label: Minutes in which a registration must respond
  type: count
  range: [0, 1440]
  rule: RAA Schedule 6 §A.2
  value: 30
exception_notice_minutes:
  label: Longer notice that an exception can grant, in minutes
  type: numbers
  range: [0, 1440]
  rule: RAA Schedule 6 §A.2
  value: {shorter: 60, longer: 120}
exception_documents_business_days:
  label: Business days in which the documents behind a notice exception are supplied
  type: days
  rule: RAA Schedule 6 §A.2
  value: 3
exception_decision_business_days:
  label: Business days from receipt of the documents in which a notice exception is decided
  type: days
  rule: RAA Schedule 6 §A.2
  value: 10
exception_change_business_days:
  label: Business days in which a material change to an exception's grounds is reported
  type: days
  rule: RAA Schedule 6 §A.2
  value: 3
test_notice_hours:
  label: Hours before its start by which a provider schedules a test
  type: count
  rule: RAA Schedule 6 §H, §K
  help: The schedule leaves this to PJM's manuals.
  unconfirmed: true
  value: 48
confirmation_business_days:
  label: Business days in which a distribution company confirms a registration's data
  type: days
  rule: RAA Schedule 6 §J
  help: The schedule leaves this to PJM's manuals.
  unconfirmed: true
  value: 10
event_data_days:
  label: Days after the end of an event's month by which its data is filed
  type: days
  rule: RAA Schedule 6 §K
  help: The schedule leaves this deadline to the operator.
  unconfirmed: true
  value: 45
compliance_review_days:
  label: Days after the end of an event's month by which it is reviewed
  type: days
  rule: RAA Schedule 6 §K
  help: The schedule expects two months. No two months are shorter than 59 days.
  value: 59
least_threshold_mw:
  label: Lowest Sell Offer threshold, in MW
  type: number
  range: [0, 10000]
  rule: RAA Schedule 6 §A-1(1)(c)(iv)
  above: 0
  value: 10
threshold_years:
  label: Delivery years of history behind a threshold
  type: count
  range: [1, 20]
  rule: RAA Schedule 6 §A-1(1)(c)(iv)
  above: 0
  value: 3
delisting_years:
  label: Consecutive delivery years within its limit after which a zone leaves the list
  type: count
  range: [1, 20]
  rule: RAA Schedule 6 §A-1(3)
  above: 0
  value: 3
site_detail_zones:
  label: Zones and sub-zones that need site detail
  type: texts
  rule: RAA Schedule 6 §A-1(3)
  help: Holds for a year until a reviewer posts the list that the portal works out.
  value: []
certification_statement:
  label: Statements that the officer certifies for a Sell Offer Plan
  type: texts
  rule: RAA Schedule 6 §A-1(2)
  help: >-
    These are the portal's own words. Replace them with the official text; a signature keeps the text that was
    signed.
  value:
    - I am an officer of the provider, authorized to certify for it.
    - I have read this Sell Offer Plan. The information given in support of it is true and correct today.
    - No Critical Natural Gas Infrastructure facility is part of this plan.
    - >-
      On its analyses to date, the provider reasonably expects to deliver every megawatt that clears, physically and
      through registrations, by the delivery year.
    - >-
      This certification changes nothing in the operator's tariff and agreements, nor the provider's rights and
      obligations under them. The provider may still adjust its commitments in incremental auctions and bilateral
      trades.
registration_certification_statement:
  label: Statements that the officer certifies for registrations
  type: texts
  rule: RAA Schedule 6 §A.2, §A.3, §J
  help: >-
    These are the portal's own words. Replace them with the official text; a signature keeps the text that was
    signed.
  value:
    - I am an officer of the provider, authorized to certify for it.
    - I have read these registrations. To my knowledge and belief they are true and correct today.
    - The provider's dispatchers can start each reduction with no further approval.
    - >-
      Wherever longer notice is sought, the provider has confirmed that the site cannot physically respond sooner,
      and holds the evidence.
    - The provider is giving the same information to each customer's distribution company.
event_certification_statement:
  label: Statements that the officer certifies for an event or test
  type: texts
  rule: RAA Schedule 6 §K
  help: >-
    These are the portal's own words. Replace them with the official text; a signature keeps the text that was
    signed.
  value:
    - I am an officer of the provider, authorized to certify for it.
    - The loads in this report are those that the meters recorded, for every registration that was dispatched.
    - Each comparison load of the provider's own was made by the method that the report names.
