- key: notice-of-intent
  title: Notice of intent
  group: Project
  rule: RAA Schedule 6 §L.2
  help: The location, the timeline and the proposed values are taken from your resources, schedule and claims.
  documents: Design data, if you have more than fits here.
  questions:
    - key: intends_to_offer
      type: confirm
      label: We intend to offer these resources in this auction, or to commit them in this FRR plan
    - key: peak_load_contribution_mw
      type: number
      unit: MW
      minimum: 0
      label: Peak load contribution of the affected customers
      help: Their total. Give your best estimate if the customers are not yet known.
    - key: equipment
      label: Which equipment, system or process will reduce the load?
    - key: reduction_pattern
      label: What is the pattern of the reduction?
      help: How it varies by hour, day and season.
    - key: permanent
      type: confirm
      label: The reduction is permanent and continuous, and needs no notice, dispatch or operator
      rule: RAA Schedule 6 §L.1
