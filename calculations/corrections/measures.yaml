- version: "2"
  methods: &measures [stipulated, read.measures, changes.measures, evidence.coverage, isone.efficiency, isone.audit, isone.stipulated]
  wrong: A factor under a tracker's own heading, such as ISR_Pct or RR_kW_Summer, was left out of the reduction.
- version: "2"
  methods: *measures
  wrong: A measure whose status was canceled, rejected, withdrawn or void was counted.
