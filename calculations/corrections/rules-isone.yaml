- version: "2"
  methods: [metered, window_average, load_shape, proxy, regression, simulated]
  wrong: A Seasonal Peak resource's plan was valued on On-Peak Hours.
- version: "2"
  methods: [isone.monthly, isone.audit]
  wrong: For load management, the checks of a meter were made on the reduction, so an hour of no reduction was left out.
- version: "2"
  methods: [isone.monthly, isone.audit, meter.validate]
  wrong: Several meters shared one pair of limits and one sum check, in which their errors could cancel.
