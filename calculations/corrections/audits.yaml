- version: "2"
  methods: [evidence.coverage]
  wrong: A cell that says that a document is absent, pending or void, such as “not signed”, counted as that document.
