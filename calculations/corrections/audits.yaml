- version: "2"
  methods: [evidence.coverage]
  wrong: A cell that says that a document is absent, pending or void, such as “not signed”, counted as that document.
- version: "2"
  methods: [audit.confirm]
  wrong: A measure whose reason under Not reached said that it does not exist was left out, and did not count as zero.
