"""What belongs in a revision's audit package beside it: settlements, the steps of notice requests, and commitments."""

from collections.abc import Iterator

from calculations.years import DeliveryYear
from mvportal.accounts.models import User
from programmes.pjm_dr.models import NoticeStep, Settlement
from programmes.shared.annexes import annex_to, annexed
from reviews.packages.scopes import Scope
from submissions.models import Resource


def settlements_and_notices(scope: Scope) -> Iterator[str]:
    yield from Settlement.objects.filter(revision__in=scope.revisions).values_list("annex_json", flat=True)
    # A request outlasts revisions, and the history of one that is left out is sealed, hashes and all.
    held = [revision.pk for revision in scope.revisions]
    whole = [form for form in scope.submissions if not form.revisions.exclude(pk__in=held).exists()]
    yield from NoticeStep.objects.filter(request__submission__in=whole).values_list("annex_json", flat=True)


def seal_commitments(resource: Resource, year: DeliveryYear, *, by: User) -> None:
    """All that it has committed for the year, as a change has left it."""
    held = resource.dr_commitments.filter(auction__year=year).select_related("auction")
    facts = [(str(each.auction), each.terms) for each in held] or [("Committed", "Nothing")]
    annex_to(resource, _topic(year), f"Commitments of {resource} for {year}", facts, by=by)


def commitments(scope: Scope) -> Iterator[str]:
    for year in dict.fromkeys(each.year for each in scope.submissions):
        yield from annexed(scope, _topic(year), (each for each in scope.revisions if each.submission.year == year))


def _topic(year: DeliveryYear) -> str:
    return f"pjm-dr-commitments:{year.start.year}"
