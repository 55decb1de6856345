METHODS = {
    "isone.audit": "audit:audit",
    "isone.efficiency": "efficiency:efficiency",
    "isone.expected": "expected:expected",
    "isone.month_value": "values:month_value",
    "isone.monthly": "monthly:monthly",
    "isone.plan_value": "values:plan_value",
    "isone.seasonal_peak_hours": "system_load:seasonal_peak_hours",
    "isone.stipulated": "planned:planned_measures",
}
