"""What follows a revision and belongs in its audit package: settlements, and the steps of notice requests."""

from collections.abc import Iterator

from programmes.pjm_dr.models import NoticeStep, Settlement
from reviews.packages.scopes import Scope


def settlements_and_notices(scope: Scope) -> Iterator[str]:
    yield from Settlement.objects.filter(revision__in=scope.revisions).values_list("annex_json", flat=True)
    # A request outlasts revisions, and the history of one that is left out is sealed, hashes and all.
    held = [revision.pk for revision in scope.revisions]
    whole = [form for form in scope.submissions if not form.revisions.exclude(pk__in=held).exists()]
    yield from NoticeStep.objects.filter(request__submission__in=whole).values_list("annex_json", flat=True)
