"""A sample across a year's providers: its draw, its findings, and the audits that they call for."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple, TypedDict

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import FileResponse, Http404

from calculations.methods.audit.names import TESTS
from calculations.records.revision import FileRecord
from calculations.run import Progress
from calculations.sampling.proportional import RECIPE
from calculations.spreadsheets import as_typed, read_csv
from calculations.wording import counted
from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.accounts.selectors import staff_of
from mvportal.files.names import safe_name
from mvportal.files.responses import download
from mvportal.files.services import store_upload
from mvportal.history.models import Event
from mvportal.history.services import record
from mvportal.jobs.services import enqueue, retry
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from reviews.privacy.downloads import log_download
from reviews.years.access import ProgrammeYear, acting_for, require_reader
from reviews.years.evidence import Measure, YearsEvidence
from reviews.years.exports import as_csv
from reviews.years.models import Sample
from submissions import access
from submissions.calculating.inputs import source_path
from submissions.calculating.services import request_calculation
from submissions.models import Calculation, Submission

DRAW = "years.draw"
MOST_DRAWS = 2000


class FrameLine(TypedDict):
    resource: int
    name: str
    provider: str
    reference: str
    number: int | None
    rows: str | None
    watts: int
    """Of its value in force, the part that rests on rows."""


class Lead(NamedTuple):
    """A resource in which the sample found a fault."""

    line: FrameLine
    draws: int
    failed: int
    failures: list[str]


def samples_for(user: User) -> QuerySet[Sample]:
    """The operator sees everybody's, so nobody can draw in private until they like the draw."""
    grants = access.standing_grants(user).filter(programme=OuterRef("programme"), year=OuterRef("year"))
    seen = Q(programme__in=user.operated_programmes()) | Q(Exists(grants.filter(organisation=OuterRef("organisation"))))
    own = Sample.objects.filter(submissions__organisation__in=user.organisations_as(*FILING_ROLES))
    return Sample.objects.filter(seen).exclude(pk__in=own.values("pk")).select_related("organisation", "job")


def year_of(sample: Sample) -> ProgrammeYear:
    return ProgrammeYear(sample.programme, sample.year)


@transaction.atomic
def draw_sample(measure: Measure, *, by: User, draws: int, seed: str) -> Sample:
    """The same seed and size, on the same values, give the same sample."""
    year = ProgrammeYear(measure.occasion.programme, measure.occasion.year)
    organisation = require_reader(by, year)
    if not 1 <= draws <= MOST_DRAWS:
        raise Refusal(f"Give 1 to {MOST_DRAWS:,} draws.", code="value_refused", field="draws")
    if not seed.strip():
        raise Refusal("Give a seed.", code="value_refused", field="seed")
    frame = _frame(YearsEvidence(measure, by))
    User.objects.select_for_update(no_key=True).get(pk=by.pk)
    asked = {"measure": str(measure), "organisation": organisation, "seed": seed.strip(), "draws": draws}
    for same in Sample.objects.filter(**asked, **year.columns):
        if same.frame == frame and same.job:
            retry(same.job)
            return same
    sample = Sample.objects.create(frame=frame, **asked, **year.columns)
    sample.job = enqueue(DRAW, sample=sample.pk)
    sample.save(update_fields=["job"])
    record(
        sample.chain,
        "draw",
        f"Drawn, with {counted(draws, 'draw')}",
        by=by,
        seed=sample.seed,
        recipe=RECIPE,
        frame=frame,
    )
    return sample


def _frame(evidence: YearsEvidence) -> list[FrameLine]:
    if any(line.amounts.uncounted for line in evidence.lines):
        raise Refusal("Some filings' rows are still being counted. Draw once they all are.", code="calculating")
    frame = [
        FrameLine(
            resource=line.resource,
            name=line.name,
            provider=line.provider,
            reference=line.reference,
            number=line.number,
            rows=line.rows,
            watts=watts,
        )
        for line in sorted(evidence.lines, key=lambda line: line.resource)
        if line.rows and (watts := round(line.amounts.listed * 1e6)) > 0
    ]
    if not frame:
        raise Refusal(
            "None of these values rests on a table of measures, so there is no row to draw.", code="no_measures"
        )
    return frame


def draw(progress: Progress, sample: int) -> None:
    from reviews.years.drawing import make_sheet  # Only a worker needs numpy and pandas.

    if found := Sample.objects.filter(pk=sample, drawn__isnull=True).first():
        make_sheet(found, progress)


def frame_file(sample: Sample) -> FileResponse:
    columns = ["resource", "name", "provider", "reference", "number", "watts"]
    rows = ([line[name] for name in columns] for line in sample.frame)
    return download(
        as_csv(["resource_id", "resource", "provider", "submission", "revision", "watts"], rows),
        f"sample-{sample.pk}-frame.csv",
    )


def field_sheet(sample: Sample, *, by: User) -> FileResponse:
    from calculations.workbooks.field_sheet import field_workbook

    if not sample.sheet:
        raise Http404
    with sample.sheet.open() as stored:
        header, *rows = read_csv(stored.read())
    name = f"sample-{sample.pk}-field-sheet.xlsx"
    for submission in sample.submissions.all():
        log_download(submission, name, by=by, for_all_providers=True)
    return download(
        field_workbook(f"{sample} of {year_of(sample)}", header, [list(map(as_typed, row)) for row in rows]), name
    )


def upload_findings(sample: Sample, upload: File, *, by: User) -> Calculation:
    """They take the place of earlier findings. The history names every sheet."""
    if acting_for(by, year_of(sample)) != sample.organisation:
        raise PermissionDenied
    if sample.drawn is None:
        raise Refusal("The sample has not been drawn yet.", code="no_sample")
    stored = store_upload(upload, field="upload")
    sheet = FileRecord(name=safe_name(upload.name or ""), sha256=stored.sha256, size=stored.size)
    drawn = [{name: each[name] for name in ("unit", "draws", "in_service")} for each in sample.drawn]
    request = {"method": "audit.year_findings", "seed": sample.seed, "total_kw": sample.mw * 1000, "drawn": drawn}
    with transaction.atomic():
        current = Sample.objects.select_for_update(no_key=True).get(pk=sample.pk)
        if current.found == stored and current.findings and not current.findings.failed:
            return current.findings
        findings = request_calculation(request | {"found": source_path(sheet)}, [sheet], None)
        Sample.objects.filter(pk=sample.pk).update(found=stored, findings=findings)
        record(sample.chain, "findings", "Field sheet uploaded", by=by, files=[sheet], calculation=findings.pk)
    return findings


def leads_of(sample: Sample) -> list[Lead]:
    """The worst first."""
    lines = {each["unit"]: each["line"] for each in sample.drawn or ()}
    draws, failed, tests = Counter[int](), Counter[int](), defaultdict[int, set[str]](set)
    for site in sample.values.get("sites", ()):
        at = lines[site["unit"]]
        draws[at] += site["draws"]
        failed[at] += site["draws"] * bool(site["failed"])
        tests[at].update(site["failed"].split())
    return [
        Lead(sample.frame[at], draws[at], count, [label for test, label in TESTS.items() if test in tests[at]])
        for at, count in failed.most_common()
        if count
    ]


def follow_findings(calculation: Calculation) -> None:
    """Only the operator can open the audits that a firm's sample calls for."""
    sample = None if calculation.submission_id else Sample.objects.filter(findings=calculation).first()
    if sample and (leads := leads_of(sample)):
        reviewers = staff_of(sample.programme, Role.REVIEWER)
        notify(
            [each for each in reviewers if samples_for(each).filter(pk=sample.pk).exists()],
            key=f"year-sample:{calculation.pk}",
            subject=f"{sample} of {year_of(sample)} found faults in {counted(len(leads), 'resource')}",
            body=f"{sample.organisation} drew it. It changes no value: open an audit of each resource that needs one.",
            path=sample.get_absolute_url(),
        )


def calculations_about(submissions: QuerySet[Submission]) -> Iterator[int]:
    """For a purge. A sample keeps its latest findings, and its history names the earlier ones."""
    chains = {each.chain for each in Sample.objects.filter(submissions__in=submissions).only("pk")}
    return (event.entry.detail["calculation"] for event in Event.objects.filter(chain__in=chains, action="findings"))
