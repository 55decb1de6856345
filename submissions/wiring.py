"""The check, at start-up, that rulebooks and manifests name nothing which is not there."""

from collections.abc import Iterator
from typing import Any

from django.core import checks

from calculations.methods import method_names
from calculations.rulebooks.loader import rulebooks
from calculations.rulebooks.schema import Rulebook
from mvportal.manifests import installed
from submissions.calculating.inputs import ANSWERS, INPUTS
from submissions.manifests import Programme
from submissions.models import Resource, Submission
from submissions.workbooks import WORKBOOKS


def check_names(**options: Any) -> list[checks.CheckMessage]:
    programmes = [each for each in installed() if isinstance(each, Programme)]
    faults = [fault for book in rulebooks().values() for fault in _unprovided(book)]
    faults += [fault for programme in programmes for fault in _unknown(programme)]
    return [checks.Error(fault, id="submissions.E001") for fault in faults]


def _unprovided(book: Rulebook) -> Iterator[str]:
    about, offers = Resource(programme=book.key), book.methods.values()
    inputs = {name for offer in offers for name in offer.supplied.values() if not name.startswith(ANSWERS)}
    methods = {*(offer.method for offer in offers), *(kind.valuation or "" for kind in book.kinds.values())}
    for thing, named, provided in (
        ("method", methods, method_names()),
        ("input", inputs, INPUTS.named(about)),
        ("workbook", {offer.template for offer in offers}, WORKBOOKS.named(about)),
    ):
        for name in sorted(named - {"", *provided}):
            yield f"The rulebook {book.key} names the {thing} {name!r}, which nothing provides."


def _unknown(programme: Programme) -> Iterator[str]:
    if not (book := rulebooks().get(programme.key)):
        yield f"A manifest names the program {programme.key!r}, which has no rulebook."
        return
    for kind in programme.kinds:
        for key in sorted(set(kind.keys) - set(book.kinds)):
            yield f"The manifest of {book.key} names the kind {key!r}, which its rulebook lacks."
        for name in kind.jobs:
            if not hasattr(getattr(Submission, name, None), "_django_fsm"):
                yield f"The manifest of {book.key} queues a job after {name!r}, which is no transition."
