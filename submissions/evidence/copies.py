"""Having viewing copies made, and making them."""

from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO

from django.core.files import File
from django.db import transaction

from calculations.findings import InputRefused, errors_among
from calculations.readers.sources import Source
from calculations.run import Progress, Run
from mvportal.files.models import StoredFile
from mvportal.files.services import store
from mvportal.jobs.services import enqueue, retry
from mvportal.refusals import Refusal
from submissions.calculating.workspace import workspace
from submissions.evidence.exhibits import RESULT, Exhibit, Form, Recipe
from submissions.evidence.models import ViewingCopy

JOB = "evidence.copy"


def copy_of(exhibit: Exhibit, form: Form) -> ViewingCopy | None:
    return ViewingCopy.objects.select_related("job", "file").filter(key=exhibit.recipe(form).key).first()


@transaction.atomic
def order_copy(exhibit: Exhibit, form: Form) -> ViewingCopy:
    """Unless there is one. A job that failed is tried again."""
    recipe = exhibit.recipe(form)
    copy, new = ViewingCopy.objects.get_or_create(key=recipe.key, defaults={"recipe_json": recipe.as_text()})
    if new:
        copy.originals.set(StoredFile.objects.filter(pk__in=[file.sha256 for file in recipe.files]))
        copy.job = enqueue(JOB, copy=copy.pk)
        copy.save(update_fields=["job"])
    elif copy.job and copy.failed:
        retry(copy.job)
    return copy


@contextmanager
def opened(copy: ViewingCopy | None) -> Iterator[IO[bytes]]:
    if not copy or not copy.file:
        if copy and copy.problem:
            raise Refusal(copy.problem, code="unreadable")
        raise Refusal("Have it prepared first, and wait until that is done.", code="not_prepared")
    with copy.file.open() as stream:
        yield stream


def make_copy(progress: Progress, copy: str) -> None:
    unfinished = ViewingCopy.objects.filter(pk=copy, file=None, problem="")
    if not (found := unfinished.first()):
        return
    recipe = Recipe.model_validate_json(found.recipe_json)
    progress(0, "Reading the file")
    with workspace(recipe.files) as folder, TemporaryFile() as target:
        run = Run(folder, root=folder.parent, progress=progress)
        try:
            _write(recipe, run, target)
        except InputRefused as refusal:
            faults = errors_among([*refusal.findings, *run.findings])[:3]
            unfinished.update(problem=" ".join(each.message for each in faults) or "The file cannot be read.")
        else:
            target.flush()
            unfinished.update(file=store(File(target, name="copy.parquet")))


def _write(recipe: Recipe, run: Run, target: IO[bytes]) -> None:
    from calculations.viewing.meter_copies import copy_readings
    from calculations.viewing.row_copies import copy_result, copy_upload

    sources = [Source.model_validate(source) for source in recipe.sources]
    if recipe.form == "readings":
        copy_readings(sources, run, target)
    elif recipe.type == RESULT:
        copy_result(run.locate(sources[0].path), target)
    else:
        copy_upload(sources, recipe.type, run, target)
