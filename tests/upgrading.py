"""What a later release might change, for tests that nothing signed moves."""

from contextlib import contextmanager
from unittest.mock import patch

from calculations import corrections
from calculations.valuation import Estimate, combined
from submissions import checks
from submissions.models import Calculation, DraftValues
from tests.sharing import sharing


@contextmanager
def valuation_lowered():
    """PJM's and ISO New England's valuations give 10% less."""

    def lowered(parts, season):
        found = combined(parts, season)
        return found and Estimate(0.9 * found.kw, found.precision)

    with (
        sharing(None),
        patch("calculations.methods.pjm.values.combined", lowered),
        patch("calculations.methods.isone.values.combined", lowered),
    ):
        yield


def as_from_engine_1(submission):
    """Its results look as that engine left them, and nothing has been noted of a draft."""
    for calculation in submission.calculations.exclude(finished_at=None):
        result = calculation.result.model_copy(update={"engine_version": "1"})
        Calculation.objects.filter(pk=calculation.pk).update(result_json=result.model_dump_json(), engine_version="1")
    DraftValues.objects.filter(submission=submission).delete()
    return submission


@contextmanager
def another_check(check):
    with sharing(None), patch.object(checks, "_ALWAYS", (*checks._ALWAYS, check)):
        yield


def listing(*entries):
    """The engine's list of corrections has just these."""
    return patch.object(corrections, "corrections", lambda: entries)
