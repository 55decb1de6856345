from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Keyed, Out
from api.v1.analyses import CalculationSummaryOut
from api.v1.lookups import REVISION, SUBMISSION, first, found, own, with_files
from mvportal.files.responses import download_csv
from mvportal.web.reads import writes_on_get
from submissions.changes.covers import Cover, covers_of
from submissions.dossiers import Dossier

routes = Routes("What changed")


class PassageOut(Out):
    change = s.ChoiceField(["kept", "removed", "added"])
    text = s.CharField()


class ChangedAnswerOut(Out):
    label = s.CharField()  # type: ignore[assignment]
    passages = PassageOut(many=True)


class ChangedPartOut(Out):
    title = s.CharField()
    status = s.CharField(help_text="Added or Removed, where that is true of the whole part.")
    changes = ChangedAnswerOut(many=True)


class ChangedValueOut(Out):
    resource_name = s.CharField(source="resource")
    key = s.CharField(source="spec.key")
    unit = s.CharField(source="spec.unit")
    claimed_before = Amount(allow_null=True)
    approved_before = Amount(allow_null=True)
    claimed = Amount(allow_null=True)
    difference = Amount()


class ChangedCalculatedValueOut(Out):
    resource_name = s.CharField(source="name")
    key = s.CharField(source="spec.key")
    unit = s.CharField(source="spec.unit")
    before = Amount(allow_null=True)
    after = Amount(allow_null=True)


class ComparisonOut(Out):
    key = s.ChoiceField(["revised", "followed"], help_text="With its own last revision, or with the one it follows.")
    reference = s.CharField(source="earlier.submission.reference")
    revision = s.IntegerField(source="earlier.number")
    values = ChangedValueOut(many=True)
    calculated = ChangedCalculatedValueOut(many=True)
    parts = ChangedPartOut(many=True)
    measures_calculation = CalculationSummaryOut(source="measures", allow_null=True)
    measures = Keyed(source="measures.result.values", allow_null=True, help_text="How the measures' rows differ.")


@writes_on_get()
def _compared(dossier: Dossier) -> list[Cover]:
    """The answer names the calculation that compares the measures, so the first call has to order it."""
    covers = covers_of(dossier)
    for cover in covers:
        _ = cover.measures
    return covers


def _changed_rows(dossier: Dossier, key: str) -> Any:
    comparison = found(first(cover for cover in _compared(dossier) if cover.key == key).measures)
    table = get_object_or_404(comparison.tables, name="changes")
    return download_csv(table.file, f"{dossier.submission}-changed-measures.csv")


@routes.listing(f"{SUBMISSION}/draft/comparisons/", ComparisonOut)
def list_draft_comparisons(call: Call, reference: str) -> Any:
    """Compare the draft with what came before it."""
    return _compared(Dossier.of_draft(own(call, reference)))


@routes.download(f"{SUBMISSION}/draft/comparisons/<slug:key>/measures/")
def download_draft_changed_measures(call: Call, reference: str, key: str) -> Any:
    """Download the draft's changed rows of measures, as CSV."""
    return _changed_rows(Dossier.of_draft(own(call, reference)), key)


@routes.listing(f"{REVISION}/comparisons/", ComparisonOut)
def list_comparisons(call: Call, reference: str, number: int) -> Any:
    """Compare a revision with what came before it."""
    return _compared(Dossier.of_revision(with_files(call, reference, number)))


@routes.download(f"{REVISION}/comparisons/<slug:key>/measures/")
def download_changed_measures(call: Call, reference: str, number: int, key: str) -> Any:
    """Download a revision's changed rows of measures, as CSV."""
    return _changed_rows(Dossier.of_revision(with_files(call, reference, number)), key)
