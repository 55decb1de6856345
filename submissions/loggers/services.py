"""What a provider says about a study. It is kept among the analysis's answers, and so is signed with them."""

from collections.abc import Iterable

from calculations.results import Values
from calculations.rulebooks.questions import is_blank
from mvportal.accounts.models import User
from submissions.drafts.analyses import save_inputs
from submissions.loggers.selectors import adjustments_of, is_about
from submissions.models import Analysis


def adjust_logger(study: Analysis, logger: str, adjustment: Values, *, by: User, version: int) -> None:
    """`adjustment` takes the place of all that was said about the logger. An empty one puts it back as it was read."""
    said = {key: value for key, value in adjustment.items() if not is_blank(value)}
    rows = [row for row in adjustments_of(study) if not is_about(row, logger)]
    rows += [{"logger": logger, **said}] if said else []
    save_inputs(study, {"adjustments": sorted(rows, key=lambda row: row["logger"] or "")}, by=by, version=version)


def choose_measures(study: Analysis, names: Iterable[str], *, by: User, version: int) -> None:
    save_inputs(study, {"measures": [{"measure": name} for name in dict.fromkeys(names)]}, by=by, version=version)
