- version: "2"
  methods: [nws.storage]
  wrong: A separately metered parasitic load counted as charging.
