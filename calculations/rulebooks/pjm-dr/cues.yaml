# By section and question: the words that providers' own plans use for it, beyond those of its label.
# They only help to find the passage that answers it.
planned:
  methods: curtailment strategy, shed, shut down, generators
  equipment: controls, automation, switches, thermostats
  customer_types: target market, segments, sectors, commercial, industrial, residential
  acquisition: sales, marketing, recruitment, pipeline, track record, enrollment
  market: market potential, addressable, competitors, penetration
  approvals: commission, permits, tariff, order
