METHODS = {
    "pjm.eligibility": "eligibility:eligibility",
    "pjm.final_value": "values:final_value",
    "pjm.plan_value": "values:plan_value",
    "pjm.report_value": "values:report_value",
}
