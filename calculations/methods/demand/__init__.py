"""PJM demand resources: Reliability Assurance Agreement, Schedule 6, sections A to K."""

METHODS = {
    "pjm.dr.baseline": "baseline:baseline",
    "pjm.dr.charges": "charges:charges",
    "pjm.dr.compliance": "compliance:compliance",
    "pjm.dr.event": "event:event",
    "pjm.dr.month": "month:month",
    "pjm.dr.nominated": "nominated:nominated",
    "pjm.dr.plan": "plan:plan",
    "pjm.dr.site_zones": "thresholds:site_zones",
    "pjm.dr.threshold": "thresholds:threshold",
    "pjm.dr.value": "resources:value",
}
