METHODS = {
    "evidence.coverage": "method:evidence_coverage",
}
