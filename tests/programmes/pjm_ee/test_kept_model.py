import pytest

from calculations.first_results import as_it_ran
from calculations.results import Result
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.demo.options import EXAMPLES
from submissions.calculating.inputs import InputContext, portal_input
from submissions.demo import filing
from submissions.drafts.analyses import add_analysis
from tests.programmes.pjm_ee.lifecycle import YEAR, plan_draft

FILES = {"baseline": "offices-before.csv", "reporting": "offices-after.csv", "weather": "weather-with-humidity.csv"}


@pytest.mark.once
def test_a_report_takes_the_regression_model_of_its_approved_plan(world):
    provider, auction = world.a, steps.auction(YEAR, "BRA")
    with steps.on(auction.opens, -40):
        resource = provider.resource("Offices", "PECO", YEAR - 1)
        draft = plan_draft(provider, auction, [resource])
        files = {slot: (name, EXAMPLES[name].make()) for slot, name in FILES.items()}
        analysis = filing.calculate_with(draft, "regression", resource, by=provider.preparer, files=files)
        assert portal_input("plans_model", InputContext(draft, analysis, [])) is None
        plan = steps.decided(provider.submit(draft))
    with steps.on(YEAR.start, -30):
        report = steps.follow(provider, plan, "initial-report", YEAR)
        analysis = add_analysis(report, "regression", report.claims.get(), by=provider.preparer)
    assert portal_input("plans_model", InputContext(report, analysis, [])) == "ridge-2"


def test_a_result_that_names_no_model_is_run_again_with_the_first():
    request = {"method": "regression"}
    assert as_it_ran(request, Result(method="regression", engine_version="1")) == request | {"model": "ridge-1"}
    assert as_it_ran({"method": "metered"}, Result(method="metered")) == {"method": "metered"}
