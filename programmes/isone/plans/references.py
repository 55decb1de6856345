"""M-MVDR §15: a plan's reference documents, and the watch on those that age after its approval."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from django.db import transaction

from calculations.methods.isone.references import title_key
from calculations.run import Progress
from calculations.wording import long_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.market.selectors import RulesInForce
from mvportal.notices.services import notify
from programmes.isone.models import PlanReference
from programmes.isone.plans.approved import Plans, Unjustified
from programmes.isone.programme import PROGRAMME
from submissions.dossiers import Dossier
from submissions.models import Resource, Revision
from submissions.workflow.hand_offs import providers_of
from submissions.workflow.transitions import locked

RULE = "M-MVDR §15.2(2)"


class Cited(NamedTuple):
    title: str
    published: date
    justified: bool
    listed: bool
    """False for one that only a table of measures names."""


def cited_in(plan: Dossier) -> list[Cited]:
    rows = [row for row in plan.content.given("references").get("reference_documents") or [] if row.get("title")]
    listed = {title_key(row["title"]) for row in rows}
    justified = {title_key(row["title"]) for row in rows if row.get("justification")}
    in_tables = [row for each in plan.workings if each.result for row in each.result.values.get("references", [])]
    cited: dict[tuple[str, str], Cited] = {}
    for row in (row for row in (*rows, *in_tables) if row.get("published")):
        key, published = title_key(row["title"]), date.fromisoformat(row["published"])
        title = row["title"] or "A document without a title"
        cited.setdefault((key, row["published"]), Cited(title, published, key in justified, key in listed))
    return list(cited.values())


@transaction.atomic
def list_references(progress: Progress, revision: int) -> None:
    plan = Revision.objects.get(pk=revision)
    locked(plan.submission)
    if not plan.isone_references.exists():
        PlanReference.objects.bulk_create(
            PlanReference(revision=plan, title=each.title, published=each.published, justified=each.justified)
            for each in cited_in(Dossier.of_revision(plan))
        )


def aged_by(day: date, plans: Plans, in_force: RulesInForce) -> Iterator[Unjustified]:
    """Each document once, however many resources its plan covers."""
    year = DeliveryYear.holding(clock.today())
    rules = in_force(PROGRAMME, year)
    found = {each.reference.pk: each for one in plans.resource_ids for each in plans.unjustified(one, year, rules)}
    return (each for each in found.values() if each.ages_on <= day)


def watch_references() -> None:
    resources = Resource.objects.filter(programme=PROGRAMME).values_list("pk", flat=True)
    for plan, reference, since in aged_by(clock.today(), Plans(resources), RulesInForce()):
        notify(
            providers_of(plan.submission),
            key=f"isone-reference:{reference.pk}",
            subject=f"{plan.submission}: a reference document is out of date",
            body=(
                f"“{reference}” has been out of date since {long_date(since)} ({RULE}). Revise the plan "
                f"“{plan.title}” by the next Existing Capacity Qualification Deadline, to justify or replace it."
            ),
            path=plan.submission.get_absolute_url(),
        )
