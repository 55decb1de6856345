- version: "2"
  methods: [audit.stated, audit.confirm]
  wrong: An audit that found more than was approved was capped at the approved value, unless the operator chose otherwise.
- version: "2"
  methods: [sample.metered]
  wrong: A metered sample of weather-sensitive loads could not be read at the weather standard.
- version: "2"
  methods: [stipulated]
  wrong: Through 2024/25, a current-load baseline was not questioned, even for new construction.
- version: "2"
  methods: [pjm.compliance]
  wrong: A Base Capacity commitment could only be entered as annual, and was then held against the winter value.
- version: "2"
  methods: [pjm.addback]
  wrong: From 2016/17 to 2018/19, the Third Incremental Auction did not add back the expected replacement of other resources.
