from mvportal.demo.loading import settle
from reviews.adopting import lowered
from reviews.decisions import decide, supported_values
from reviews.verdicts import Verdict
from submissions.dossiers import Dossier
from submissions.scenarios.changes import checked_change
from submissions.scenarios.correcting import start_correction
from submissions.scenarios.evaluating import Evaluation
from submissions.scenarios.services import start_scenario
from tests.programmes.isone.region import approved, on
from tests.reviews.packages.support import built, verified


def test_a_month_reduced_by_a_scenario_verifies_and_is_corrected_from_it(region, tmp_path):
    report = region.reported(region.lights)
    dossier = Dossier.of_revision(report.revision)
    ((_, claimed),) = dossier.content.resources[0].claimed.items()
    with on("2024-08-02"):
        halved = {"reason": "Half work", "set": {"table": "measures", "column": "realization_rate", "value": 0.5}}
        change = checked_change(dossier, report.analyses.get().pk, halved)
        scenario = start_scenario(dossier, [change], by=region.reviewer)
        settle()
        values = lowered(supported_values(dossier), Evaluation(scenario, dossier))
        decide(report, Verdict("approved_reduced", 1, "Inspected.", values, scenario=scenario.pk), by=region.reviewer)
        reduced = approved(report)["performance_mw"]
        assert abs(reduced - float(claimed) / 2) <= 0.001
        assert not verified(built(report), tmp_path).problems

        start_correction(scenario, by=region.a.preparer)
        settle()
    report.refresh_from_db()
    figure = Dossier.of_draft(report).lines[0].figures[0]
    assert (report.state, float(figure.claimed), round(figure.calculated, 3)) == ("draft", reduced, reduced)
