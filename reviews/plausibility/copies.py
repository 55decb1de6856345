"""Readings, files and samples that were filed before under another date, meter or resource."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import NamedTuple

from django.db.models import Exists, OuterRef

from calculations.calendars.eastern import DAY, eastern_date
from calculations.records.revision import CalculationRecord, Content
from calculations.traits.records import same_run
from calculations.wording import long_date
from reviews.plausibility.findings import doubt, mw_in
from submissions.checks.findings import TaskFinding
from submissions.dossiers import Dossier, once_per_dossier
from submissions.models import Revision
from submissions.states import CLOSED
from submissions.traits.models import Print
from submissions.traits.selectors import Described, described


class Source(NamedTuple):
    """A calculation, in the filing that has it."""

    record: CalculationRecord
    content: Content
    organisation: int

    @property
    def resources(self) -> set[int]:
        return {self.record.resource} if self.record.resource else {each.id for each in self.content.resources}


class Copy(NamedTuple):
    own: Print
    other: Print
    source: Source
    """The other's."""


def readings_vary(dossier: Dossier) -> Iterator[TaskFinding]:
    """Within one meter."""
    for each in _counted(dossier):
        repeating = [one for one in each.traits.meters if one.repeated_hours >= dossier.rules["repeated_hours"]]
        if repeating and (worst := max(repeating, key=lambda one: one.repeated_hours)).repeat:
            first, again = map(_day, worst.repeat)
            message = (
                f"{worst.repeated_hours:,} hours of {_meter(worst.id)} repeat its earlier readings: those from {again} "
                f"follow those from {first}, hour for hour. Mark any that are estimates."
            )
            share = worst.repeated_hours / sum(one.hours for one in each.traits.of_input(worst.input))
            yield doubt("readings_repeat", message, mw_in(each.values) * min(share, 1), each.record)


def not_filed_before(dossier: Dossier) -> Iterator[TaskFinding]:
    """By the same provider."""
    return _findings(dossier, by_rivals=False)


def not_filed_by_a_rival(dossier: Dossier) -> Iterator[TaskFinding]:
    return _findings(dossier, by_rivals=True)


def _findings(dossier: Dossier, *, by_rivals: bool) -> Iterator[TaskFinding]:
    for each in _counted(dossier):
        found = _copies(dossier).get(each.record.id, [])
        if copies := [
            one for one in found if (one.source.organisation != dossier.submission.organisation_id) == by_rivals
        ]:
            whole = [one for one in copies if one.own.start is None]
            first = (whole or sorted(copies, key=lambda one: one.own.start or 0))[0]
            mw = mw_in(each.values) * (1 if whole else _share(copies))
            code = "file_filed_before" if whole else "readings_filed_before"
            yield doubt(code, _words(first, each.record, dossier, by_rivals), mw, each.record)


def _share(copies: list[Copy]) -> float:
    """The kept runs are a fair sample of the readings."""
    name, count = Counter(each.input for each in {copy.own for copy in copies}).most_common(1)[0]
    return (
        count / Print.objects.filter(calculation=copies[0].own.calculation_id, input=name).exclude(start=None).count()
    )


def _words(copy: Copy, record: CalculationRecord, dossier: Dossier, by_rival: bool) -> str:
    own, other, source = copy
    names = ", ".join(each.name for each in source.content.resources if each.id in source.resources)
    if source.content is not dossier.content:
        place = f"in {source.content.reference}, for {names}" + (f", by {source.content.provider}" if by_rival else "")
    else:
        place = "in this calculation" if source.record == record else f"in “{source.record.label}”, for {names}"
    if own.start is None or other.start is None:
        return f"The same {'sample' if own.input == 'sample' else 'file of readings'} was also filed {place}."
    return (
        f"The readings of {_meter(own.meter)} from {_day(own.start)} follow, hour for hour, "
        f"those of {_meter(other.meter)} from {_day(other.start)} {place}. Check that this is the right data."
    )


@once_per_dossier
def _copies(dossier: Dossier) -> dict[int | None, list[Copy]]:
    ids = [
        each.record.id for each in _counted(dossier) if each.traits.meters or "sample" in (each.record.request or {})
    ]
    twins = Print.objects.filter(key=OuterRef("key")).exclude(pk=OuterRef("pk"))
    if not (own := list(Print.objects.filter(Exists(twins), calculation__in=ids).order_by("pk"))):
        return {}
    others = defaultdict(list)
    for each in Print.objects.filter(key__in=Print.objects.filter(calculation__in=ids).values("key")).order_by("pk"):
        others[each.key].append(each)
    sources = _sources(dossier, {each.calculation_id for same in others.values() for each in same})
    found: dict[int | None, list[Copy]] = defaultdict(list)
    for each in own:
        for other in others[each.key]:
            source = sources.get(other.calculation_id)
            if source and _is_copy(each, sources[each.calculation_id], other, source):
                found[each.calculation_id].append(Copy(each, other, source))
                if source.content is dossier.content:
                    break
    return found


def _sources(dossier: Dossier, calculations: set[int]) -> dict[int, Source]:
    """The filing's own, and those of other submissions that were received before it."""
    submission = dossier.submission
    earlier = Revision.objects.filter(submission__calculations__in=calculations).exclude(submission=submission)
    earlier = earlier.filter(submission__programme=submission.programme).exclude(submission__state__in=CLOSED)
    earlier = earlier.exclude(submission__revision=None)  # A rehearsal has a revision, which nobody received.
    if dossier.revision:
        earlier = earlier.filter(pk__lt=dossier.revision.pk)
    revisions = Revision.objects.filter(pk__in=earlier.values("pk")).select_related("submission").order_by("pk")
    filings = [(each.content, each.submission.organisation_id) for each in revisions]
    return {
        record.id: Source(record, content, organisation)
        for content, organisation in (*filings, (dossier.content, submission.organisation_id))
        for record in content.calculations
        if record.id and record.counts
    }


def _is_copy(own: Print, ours: Source, other: Print, theirs: Source) -> bool:
    """A resource may file the same hours again, as a report does its plan's baseline, even with the clock corrected."""
    same_hours = abs((own.start or 0) - (other.start or 0)) < DAY
    if same_hours and own.input == other.input == "facility_load" and ours.organisation == theirs.organisation:
        return False  # One facility can hold several resources.
    if ours.content is theirs.content:
        if other.pk >= own.pk or (own.start is None and (own.input != "sample" or ours.record == theirs.record)):
            return False  # The later of the two is reported, and `counted_once` reports whole files.
        if ours.record != theirs.record and ours.resources & theirs.resources and own.input != other.input:
            return False
    elif same_hours and ours.resources & theirs.resources:
        return False
    return own.start is None or (other.start is not None and same_run(bytes(other.loads), bytes(own.loads)))


def _counted(dossier: Dossier) -> list[Described]:
    return [each for each in described(dossier) if each.record.counts]


def _meter(name: str) -> str:
    return f"meter “{name}”" if name else "the meter"


def _day(start: int) -> str:
    return long_date(eastern_date(datetime.fromtimestamp(start, UTC)))
