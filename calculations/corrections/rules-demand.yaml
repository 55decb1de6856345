- version: "2"
  methods: [pjm.dr.compliance, pjm.dr.event, pjm.dr.month]
  wrong: With Capacity Performance, a part hour's reduction was not flat-profiled over its dispatched minutes.
- version: "2"
  methods: [pjm.dr.compliance, pjm.dr.event, pjm.dr.month]
  wrong: A resource owed the sum of its registrations' values for the season, and not its daily Nominated Value.
- version: "2"
  methods: [pjm.dr.nominated, pjm.dr.event, pjm.dr.month]
  wrong: One account on two registrations counted twice.
- version: "2"
  methods: [pjm.dr.event, pjm.dr.month]
  wrong: An hour's net shortfall was shared with resources that had fallen short only in other hours.
- version: "2"
  methods: [pjm.dr.month]
  wrong: A registration that named no resource or no zone was refused, or left out of its resource's figures.
- version: "2"
  methods: [pjm.dr.month]
  wrong: Calls in one Emergency Action Area were not netted together, and Base Capacity was judged on an event's average.
- version: "2"
  methods: [pjm.dr.nominated, pjm.dr.compliance, pjm.dr.event, pjm.dr.month]
  wrong: On a registration of several customers, a guaranteed drop was capped and checked only in total.
