"""A calculation draws its resources' rows as files, and from then on holds them as it would uploads.

So a revision freezes them, and its package recomputes without the register.
"""

from tempfile import TemporaryFile
from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction

from calculations.results import Values
from calculations.run import Progress
from calculations.wording import listed, long_date
from mvportal.accounts.models import User
from mvportal.files.models import StoredFile
from mvportal.files.names import safe_name
from mvportal.files.services import store
from mvportal.history.services import record
from mvportal.jobs.services import enqueue
from mvportal.refusals import Refusal
from submissions.drafts.analyses import current_analysis
from submissions.drafts.editing import answer, editing, require_editable
from submissions.libraries.models import Choice
from submissions.libraries.selectors import takes_library
from submissions.models import Analysis, Resource
from submissions.register.models import Draw, Extract, Import, Version
from submissions.register.selectors import Placement, current_version, measures_slot, register_of, rows_of
from submissions.workflow.transitions import locked

DRAW = "register.draw"
_SHAPES = "shape_files"
AS_WRITTEN = {"header_row": 1, "encoding": "utf-8", "decimal": ".", "doubtful_rows": "records", "ignored": ["row_id"]}
"""How an extract is read, so that nothing about it is guessed."""


class Drawn(NamedTuple):
    resource: Resource
    file: StoredFile


@transaction.atomic
def order_draw(analysis: Analysis, *, by: User) -> Draw:
    """A worker puts the register's rows in place of the calculation's tables of measures."""
    draft = locked(analysis.submission)
    require_editable(draft, by)
    if not measures_slot((current := current_analysis(draft, analysis)).offer):
        raise Refusal("This calculation takes no table of measures.", code="wrong_method")
    if not (version := current_version(register_of(draft.organisation, draft.programme))):
        raise Refusal("Your measure register is empty. Import an export of your tracker first.", code="no_register")
    last = Draw.objects.filter(analysis=current).select_related("job").first()
    if last and last.pending and last.version == version:
        return last
    Draw.objects.filter(analysis=current).delete()
    ordered = Draw.objects.create(analysis=current, version=version, asked_by=by)
    ordered.job = enqueue(DRAW, draw=ordered.pk)
    ordered.save(update_fields=["job"])
    return ordered


def run_draw(progress: Progress, draw: int) -> None:
    unfinished = Draw.objects.filter(pk=draw, finished=False)
    if found := unfinished.first():
        progress(0, "Drawing the rows")
        try:
            draw_rows(found.analysis, found.version, by=found.asked_by)
        except Refusal as refusal:
            unfinished.update(refusal=str(refusal))
        except PermissionDenied:
            unfinished.update(refusal=f"{found.asked_by} may no longer change this draft.")
        unfinished.update(finished=True)


def draw_rows(analysis: Analysis, version: Version, *, by: User) -> None:
    """For a worker. The calculation also gets the library and the load shapes that the register was read with."""
    require_editable(analysis.submission, by)
    drawn, slot = _extracts(analysis, version), measures_slot(analysis.offer)
    with editing(analysis.submission, by) as draft:
        current = current_analysis(draft, analysis)
        current.attachments.filter(slot=slot).delete()
        for resource, file in drawn:
            name = safe_name(f"{resource.name} - register version {version.number}.csv".replace("/", "-"))
            options = AS_WRITTEN | version.source.values["savings"] | {"constants": {"resource": resource.name}}
            _attach(current, slot, file, name, options, by)
        _give_lookups(current, version.source, by)
        files = [each.file.sha256 for each in drawn]
        record(draft.chain, "draw", "Measures drawn from the register", by=by, version=version.number, sha256=files)


def _extracts(analysis: Analysis, version: Version) -> list[Drawn]:
    from calculations.measure_register.drawing import write_extract

    submission, drawn = analysis.submission, []
    claims = submission.claims.select_related("resource")
    resources = [claim.resource for claim in claims if analysis.claim_id in (None, claim.pk)]
    placed, since = (
        Placement(version.register, version.source.cohorts).placed,
        submission.month or submission.year.start,
    )
    with rows_of(version) as rows:
        for resource in (each for each in resources if each in placed and placed[each].cohorts):
            with TemporaryFile() as target:
                if write_extract(rows, placed[resource].cohorts, since, target):
                    target.flush()
                    drawn.append(Drawn(resource, store(File(target, name="extract.csv"))))
    if not drawn:
        names = listed([each.name for each in resources], joiner="or") or "a resource of this draft"
        raise Refusal(f"The register has no measure of {names} that lasts until {long_date(since)}.", code="no_rows")
    Extract.objects.bulk_create([Extract(version=version, file=each.file) for each in drawn], ignore_conflicts=True)
    return drawn


def _attach(analysis: Analysis, slot: str | None, file: StoredFile, name: str, options: Values, user: User) -> None:
    place = {"submission": analysis.submission, "slot": slot}
    analysis.attachments.create(**place, file=file, name=name, options=options, uploaded_by=user)


def _give_lookups(analysis: Analysis, source: Import, user: User) -> None:
    if source.library and takes_library(analysis):
        Choice.objects.update_or_create(analysis=analysis, defaults={"version": source.library})
    else:
        Choice.objects.filter(analysis=analysis).delete()
    inputs = analysis.offer.inputs
    if source.shapes and any(question.key == _SHAPES for question in inputs):
        analysis.attachments.filter(slot=_SHAPES).delete()
        _attach(analysis, _SHAPES, source.shapes, source.shapes_name, {}, user)
        answer(analysis, inputs, {"shape_year": source.shape_year}, by=user, version=analysis.version)
