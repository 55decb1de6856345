"""What a report shows, and to whom. An administrator sees how far values move, and nothing that was filed."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Count, Q, QuerySet, Sum

from calculations.records.moves import Move
from calculations.rulebooks.kinds import DOLLARS, ValueSpec
from calculations.years import DeliveryYear
from mvportal.accounts.models import Role, User
from mvportal.jobs.models import Job
from reviews.impact.models import Impact, ImpactReport
from submissions.access import reviewed_submissions
from submissions.models import Submission
from submissions.states import UNSENT


def submissions_under(report: ImpactReport) -> QuerySet[Submission]:
    filed = Submission.objects.filter(rehearsal=False)
    if not report.parameter_name:
        return filed
    return filed.filter(programme=report.programme, year__in=map(DeliveryYear.parse, report.by_year))


def drafts_under(report: ImpactReport) -> QuerySet[Submission]:
    return submissions_under(report).filter(state__in=UNSENT).order_by("pk")


def reads_reports(user: User) -> bool:
    return user.is_a(Role.ADMINISTRATOR) or bool(user.operated_programmes())


def reports_for(user: User) -> QuerySet[ImpactReport]:
    """The operator's reviewers see those of upgrades, and of their programs' parameters once they are saved."""
    if user.is_a(Role.ADMINISTRATOR):
        return ImpactReport.objects.all()
    if programmes := user.operated_programmes():
        return ImpactReport.objects.filter(Q(parameter_name="") | Q(programme__in=programmes, saved_at__isnull=False))
    return ImpactReport.objects.none()


def impacts_for(user: User, report: ImpactReport) -> QuerySet[Impact]:
    """A reviewer never sees a draft."""
    administered = Q(submission__programme__in=user.operated_programmes(Role.ADMINISTRATOR))
    reviewed = Q(submission__in=reviewed_submissions(user).values("pk"), revision__isnull=False)
    found = report.impacts.filter(administered | reviewed)
    return found.select_related("submission__organisation", "submission__auction", "revision").defer(
        "revision__content_json"
    )


class ShownMove(NamedTuple):
    spec: ValueSpec
    change: Decimal
    loses_value: bool
    whole: Move | None
    """With the resource's name and figures, for those who review the revision."""


class Shown(NamedTuple):
    impact: Impact
    readable: bool
    moves: list[ShownMove]

    @property
    def refusal(self) -> str:
        return self.impact.refusal if self.readable else ""


def shown_to(user: User, impacts: Iterable[Impact]) -> list[Shown]:
    listed = list(impacts)
    theirs = reviewed_submissions(user).filter(pk__in=[each.submission_id for each in listed])
    reviewed = set(theirs.values_list("pk", flat=True))
    return [_shown(each, each.revision_id is not None and each.submission_id in reviewed) for each in listed]


def _shown(impact: Impact, readable: bool) -> Shown:
    moves = [ShownMove(each.spec, each.change, each.after is None, each if readable else None) for each in impact.moves]
    return Shown(impact, readable, moves)


class Total(NamedTuple):
    """One kind of value, over the submissions of one standing. Rises and falls are apart, since they would cancel."""

    standing: Impact.Standing
    programme_name: str
    spec: ValueSpec
    submissions: int
    rise: Decimal
    fall: Decimal


def totals(impacts: QuerySet[Impact]) -> list[Total]:
    groups: dict[tuple[int, str, str], list[tuple[Impact, Move]]] = defaultdict(list)
    for impact in impacts.filter(moved=True):
        for move in impact.moves:
            place = Impact.Standing.values.index(impact.standing)
            groups[place, impact.submission.book.name, move.spec.label].append((impact, move))
    return [
        Total(
            standing=list(Impact.Standing)[place],
            programme_name=name,
            spec=pairs[0][1].spec,
            submissions=len({impact.pk for impact, _ in pairs}),
            rise=sum((max(move.change, Decimal(0)) for _, move in pairs), Decimal(0)),
            fall=sum((min(move.change, Decimal(0)) for _, move in pairs), Decimal(0)),
        )
        for (place, name, _), pairs in sorted(groups.items(), key=lambda item: item[0][:2])
    ]


class Cost(NamedTuple):
    """Dollars that the providers would lose, and gain. They are apart, since they would cancel."""

    about: str
    number: int
    rise: Decimal
    fall: Decimal


def costs_by_standing(impacts: QuerySet[Impact]) -> list[Cost]:
    rise, fall = (Sum("cost", filter=side, default=Decimal(0)) for side in (Q(cost__gt=0), Q(cost__lt=0)))
    rows = impacts.filter(Q(cost__gt=0) | Q(cost__lt=0)).order_by("standing").values_list("standing")
    return [
        Cost(standing, count, DOLLARS.rounded(up), DOLLARS.rounded(down))
        for standing, count, up, down in rows.annotate(number=Count("pk"), rise=rise, fall=fall)
    ]


def costs_by_year(report: ImpactReport) -> list[Cost]:
    return [
        Cost(each["year"], each["resources"], Decimal(each["rise"]), Decimal(each["fall"])) for each in report.costs
    ]


class Status(NamedTuple):
    listing: bool
    """The submissions to examine are not yet known."""
    listing_failed: bool
    total: int
    examined: int
    moving: int
    failed: int

    @property
    def under_way(self) -> bool:
        return self.listing or self.examined + self.failed < self.total

    @property
    def complete(self) -> bool:
        return not (self.listing or self.listing_failed) and self.examined == self.total


def status_of(report: ImpactReport, impacts: QuerySet[Impact]) -> Status:
    counts = impacts.aggregate(
        total=Count("pk"),
        examined=Count("moved"),
        moving=Count("pk", filter=Q(moved=True)),
        failed=Count("pk", filter=Q(moved=None, job__state=Job.State.FAILED)),
    )
    job = report.job
    return Status(bool(job and job.unfinished), bool(job and job.state == Job.State.FAILED), **counts)


def failed_jobs(report: ImpactReport) -> QuerySet[Job]:
    own = Q(pk=report.job_id) | Q(pk__in=report.impacts.values("job"))
    return Job.objects.filter(own, state=Job.State.FAILED)
