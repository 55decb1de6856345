METHODS = {
    "audit.sample": "sample:audit_sample",
    "audit.confirm": "confirming:confirm",
    "audit.stated": "valuing:stated",
}
