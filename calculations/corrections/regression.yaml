- version: "2"
  methods: [regression]
  wrong: A season whose weather lay far outside the baseline's got a saving, with only a warning.
