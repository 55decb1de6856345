from typing import TYPE_CHECKING

from django.db import transaction

from calculations.engine import calculate
from calculations.run import Progress
from calculations.storable import storable
from mvportal.jobs.models import Job
from mvportal.jobs.services import enqueue
from submissions.calculating.workspace import workspace
from submissions.models import Calculation
from submissions.traits.models import Description, Print

if TYPE_CHECKING:
    from calculations.traits.noting import Notes

DESCRIBE = "traits.describe"
_AT_A_TIME = 20


def notes_for(calculation: Calculation) -> "Notes":
    from calculations.traits.noting import Notes  # Only a worker needs pandas.

    return Notes(calculation.request)


@transaction.atomic
def keep_traits(calculation: int, notes: "Notes", group: int = 0) -> None:
    """Before the result, so that whoever sees that sees these. The first stand, should a job have run twice."""
    if not Calculation.objects.filter(pk=calculation, submission__isnull=False).exists():
        return
    traits = {"traits_json": notes.traits.model_dump_json(), "has_measures": bool(notes.traits.measures)}
    if Description.objects.get_or_create(calculation_id=calculation, group=group, defaults=traits)[1]:
        prints = (each._replace(meter=storable(each.meter))._asdict() for each in notes.fingerprints)
        Print.objects.bulk_create((Print(calculation_id=calculation, **each) for each in prints), batch_size=500)


def describe_earlier() -> None:
    """What was calculated before traits were kept, the newest first and a few at a time."""
    lacking = Calculation.objects.filter(descriptions=None, finished_at__isnull=False, submission__isnull=False)
    if not (wanted := list(lacking.order_by("-pk").values_list("pk", flat=True))):
        return
    jobs = list(Job.objects.filter(name=DESCRIBE).exclude(state=Job.State.DONE).values_list("state", "arguments"))
    if all(state == Job.State.FAILED for state, _ in jobs):
        failed = {arguments["calculation"] for _, arguments in jobs}
        for calculation in [each for each in wanted if each not in failed][:_AT_A_TIME]:
            enqueue(DESCRIBE, calculation=calculation)


def describe(progress: Progress, calculation: int) -> None:
    if found := Calculation.objects.filter(pk=calculation, descriptions=None).first():
        notes = notes_for(found)
        with workspace(found.files) as folder:
            calculate(found.request, folder, root=folder.parent, progress=progress, observer=notes)
        keep_traits(calculation, notes)
