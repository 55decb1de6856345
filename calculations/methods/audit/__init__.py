METHODS = {
    "audit.sample": "sample:audit_sample",
    "audit.inspect": "confirming:inspect",
    "audit.confirm": "confirming:confirm",
    "audit.year_findings": "year_findings:year_findings",
    "audit.stated": "valuing:stated",
}
