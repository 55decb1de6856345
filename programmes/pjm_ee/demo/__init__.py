"""PJM energy efficiency in the demo."""

from mvportal.demo.loading import Demo, Scenario
from programmes.pjm_ee.demo import (
    audits,
    double_claims,
    evidence,
    failed_audit,
    lifecycle,
    options,
    own_plan,
    plans,
    rehearsal,
    second_review,
    slips,
)

DEMO = Demo(
    [
        Scenario(10, "PJM efficiency plans", plans.plans),
        Scenario(15, "PJM plan with every M&V option", options.every_option),
        Scenario(16, "Evidence, and a reduction by scenario", evidence.evidence),
        Scenario(20, "PJM efficiency through the delivery years", lifecycle.lifecycle),
        Scenario(60, "Double claims", double_claims.double_claims),
        Scenario(65, "A plan brought in from Word", own_plan.own_plan),
        Scenario(67, "A rehearsal", rehearsal.rehearsal),
        Scenario(70, "Audits", audits.audits),
        Scenario(72, "A claim that fails its audit", failed_audit.failed_audit),
        Scenario(75, "A slip of units", slips.slip_of_units),
        Scenario(80, "A second review", second_review.second_review),
    ],
    plans.EXAMPLES | options.EXAMPLES | own_plan.EXAMPLES | lifecycle.EXAMPLES,
)
