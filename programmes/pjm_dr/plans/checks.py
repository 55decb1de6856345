"""Whether a Sell Offer Plan's statements agree with its sites and segments."""

from collections.abc import Iterator

from calculations.findings import error
from programmes.pjm_dr.results import values_of
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier


def workbook(submission: object) -> bytes:
    from calculations.workbooks.demand import sites_workbook

    return sites_workbook()


def planned_explained(dossier: Dossier) -> Iterator[TaskFinding]:
    """§A-1(1)(c): planned quantities come with their assumptions."""
    section, planned = dossier.content.section("planned"), values_of(dossier).get("planned_mw")
    if planned and section.given["has_planned"] is False:
        message = f"The sites and segments include {planned:,.3f} MW that are planned. Answer yes, and explain them."
        yield flag(error("planned_unexplained", message, rule=section.rule), section)


def subsidy_stated(dossier: Dossier) -> Iterator[TaskFinding]:
    """§A-1(1)(e): those with a State Subsidy are certified apart from those without."""
    section = dossier.content.section("subsidy")
    stated, marks = section.given["subsidised"], {row["state_subsidy"] for row in values_of(dossier).get("subsidy", [])}
    message = None
    if stated is False and True in marks:
        message = "The statement says that there is no State Subsidy, but a site or segment is marked as having one."
    elif stated and None in marks:
        message = "Say for every site and segment whether it has a State Subsidy."
    elif stated and marks == {False}:
        message = "The statement says that there is a State Subsidy, but no site or segment is marked as having one."
    if message:
        yield flag(error("subsidy_statement", message, rule=section.rule), section)
