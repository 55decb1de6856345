"""Manual 18B §1.3: PJM is given a resource's name two weeks before its first offer. A submitted plan gives it."""

from collections.abc import Iterator

from calculations.calendars.deadlines import deadline
from calculations.calendars.eastern import end_of
from calculations.findings import warning
from calculations.wording import long_date
from programmes.pjm_ee.programme import PLANS, PROGRAMME
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.due import Due
from submissions.models import Resource
from submissions.portfolios import Portfolio
from submissions.states import UNSENT

NAMING_DUE = "naming_due"


def named_in_time(dossier: Dossier) -> Iterator[TaskFinding]:
    """Only a plan under a waiver, or a late correction that adds a resource, can miss it."""
    auction, resources = dossier.content.auction, dossier.content.resources
    due = auction and deadline(NAMING_DUE, dossier.rules, {"auction_opens": auction.opens})
    if not due or dossier.submitted_on <= due.day:
        return
    known = Resource.objects.filter(
        pk__in=[each.id for each in resources], submitted_in__received_at__lt=end_of(due.day)
    )
    named = set(known.values_list("pk", flat=True))
    for resource in (each for each in resources if each.id not in named):
        message = (
            f"PJM had to be given the name of “{resource.name}” by {long_date(due.day)}, to model it for its first "
            "offer. No submission named it by then, so PJM must confirm that it was told in another way."
        )
        yield flag(warning("named_late", message, rule=due.rule), resource)


def names_due(portfolio: Portfolio) -> Iterator[Due]:
    """For a first plan that a waiver lets come later than its resources' names."""
    deadlines = portfolio.deadlines
    for plan in portfolio.submissions:
        if (plan.programme, plan.kind_key) == (PROGRAMME, PLANS[0]) and plan.state in UNSENT and not plan.revision_id:
            naming, filing = deadlines.named(NAMING_DUE, plan.occasion, plan.organisation_id), deadlines.to_file(plan)
            if naming and filing and naming.day < filing.day:
                action = "Submit the plan, or give PJM the names of its new resources"
                yield Due(f"naming:{plan}", naming.label, plan.title, action, naming, plan.get_absolute_url())
