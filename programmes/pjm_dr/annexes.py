"""What follows a revision and belongs in its audit package: settlements, and the steps of notice requests."""

from collections.abc import Iterator

from calculations.records.canonical import canonical, digest
from calculations.records.packages.schema import Annex
from programmes.pjm_dr.models import NoticeStep, Settlement
from reviews.packages.annexes import annexes
from reviews.packages.scopes import Scope


def sealed(annex: Annex) -> tuple[str, str]:
    """Its text, to keep, and the hash that goes into its history."""
    text = canonical(annex.model_dump(mode="json"))
    return text, digest(text)


@annexes.register("PJM demand resources")
def _annexes(scope: Scope) -> Iterator[str]:
    yield from Settlement.objects.filter(revision__in=scope.revisions).values_list("annex", flat=True)
    # A request outlasts revisions, and the history of one that is left out is sealed, hashes and all.
    held = [revision.pk for revision in scope.revisions]
    whole = [form for form in scope.submissions if not form.revisions.exclude(pk__in=held).exists()]
    yield from NoticeStep.objects.filter(request__submission__in=whole).values_list("annex", flat=True)
