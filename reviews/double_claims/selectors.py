"""Which claims stand, which matches matter, and who may see which side of one."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.db.models import Count, F, Min, Q, QuerySet, Sum
from django.http import Http404
from django.shortcuts import get_object_or_404

from calculations.records.revision import Content
from mvportal.accounts.models import User
from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job
from reviews.double_claims.models import Coverage, Match, Resolution
from submissions import access
from submissions.models import ResultTable, Revision
from submissions.selectors import stands

FIND = "double_claims.find"
MEASURES = "measures"

OPEN = Q(resolution=None)
BLOCKING = OPEN & Q(confidence__gte=Match.Confidence.LIKELY)
DISALLOWED = Q(resolution__outcome=Resolution.Outcome.DISALLOWED)


class Stake(NamedTuple):
    rows: int = 0
    mw: float = 0
    winter_mw: float = 0


def measure_tables(content: Content) -> QuerySet[ResultTable]:
    counted = [record.id for record in content.calculations if record.counts]
    return ResultTable.objects.filter(calculation__in=counted, name=MEASURES).select_related("file")


def search_job(revision: Revision) -> Job | None:
    return Job.objects.filter(name=FIND, arguments__revision=revision.pk).order_by("pk").last()


def standing_revisions() -> QuerySet[Revision]:
    return Revision.objects.filter(stands())


def live_matches() -> QuerySet[Match]:
    """An open match lapses when the other claim is denied, withdrawn or replaced, and is back if that is undone."""
    return Match.objects.filter(~OPEN | Q(other_revision=F("revision")) | stands("other_revision"))


def matches_of(revision: Revision) -> QuerySet[Match]:
    return live_matches().filter(revision=revision)


def reviewed_revisions(user: User) -> QuerySet[Revision]:
    return Revision.objects.filter(submission__in=access.reviewed_submissions(user).values("pk"))


def each_row_once(matches: QuerySet[Match]) -> QuerySet[Match]:
    """One match for each row of a revision, however many others the row matches."""
    return Match.objects.filter(pk__in=matches.order_by().values("position").annotate(first=Min("pk")).values("first"))


def stakes(matches: QuerySet[Match]) -> dict[int, Stake]:
    """By resource, for matches of one revision."""
    sums = each_row_once(matches).order_by().values_list("resource").annotate(Count("pk"), Sum("kw"), Sum("winter_kw"))
    return {resource: Stake(rows, kw / 1000, winter_kw / 1000) for resource, rows, kw, winter_kw in sums}


def total(parts: Iterable[Stake]) -> Stake:
    return Stake(*map(sum, zip(*parts, strict=True)))


def rows_in_question(revision: Revision) -> QuerySet[Match, Any]:
    """All that a provider may learn: those of its own rows that a reviewer has asked about."""
    asked = Match.objects.filter(revision=revision, asked_at__isnull=False)
    return each_row_once(asked).order_by("position").values("resource", "row")


def gaps_for(user: User, reference: str, calculation: int) -> StoredFile:
    """A calculation's list of missing evidence. A reviewer gets that of a revision, and never that of a draft."""
    own = Q(calculation__submission__in=access.own_submissions(user).filter(reference=reference).values("pk"))
    revisions = reviewed_revisions(user).filter(submission__reference=reference)
    submitted = [record.id for revision in revisions for record in revision.content.calculations]
    coverage = get_object_or_404(Coverage.objects.filter(own | Q(calculation__in=submitted)), calculation=calculation)
    if not coverage.gaps:
        raise Http404
    return coverage.gaps
