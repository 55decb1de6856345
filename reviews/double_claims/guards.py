"""No approval while a double claim is unsettled, and none of a saving that was found to count elsewhere."""

from calculations.wording import counted
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from reviews.decisions import common_guards
from reviews.double_claims.jobs import find
from reviews.double_claims.models import Register
from reviews.double_claims.selectors import BLOCKING, DISALLOWED, matches_of, measure_tables, stakes
from reviews.verdicts import Approved
from submissions.dossiers import Dossier, Line
from submissions.models import Revision

ROWS_SEARCHED_AT_ONCE = 1000
"""A reviewer who gets to so small a table before a worker does is not made to wait."""


@common_guards.register("double claims")
def settled(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    rows = sum(table.rows for table in measure_tables(dossier.content))
    if not rows or not (revision := dossier.revision):
        return
    _require_searched(revision, rows)
    if count := matches_of(revision).filter(BLOCKING).count():
        matches = counted(count, "certain or likely match", "certain or likely matches")
        raise Refusal(f"Resolve {matches} under “Double claims” first.", code="double_claims_open")
    disallowed = stakes(matches_of(revision).filter(DISALLOWED))
    for line in dossier.lines:
        if stake := disallowed.get(line.resource.id):
            _require_taken_off(line, approved, stake.mw, stake.winter_mw)


def _require_searched(revision: Revision, rows: int) -> None:
    if not Register.objects.filter(revision=revision, searched_at__isnull=False).exists():
        if rows > ROWS_SEARCHED_AT_ONCE:
            raise Refusal("The search for double claims has not finished.", code="double_claims_pending")
        find(lambda share, doing: None, revision=revision.pk)


def _require_taken_off(line: Line, approved: Approved, mw: float, winter_mw: float) -> None:
    """A kind's first claimed value is its summer's or its month's, and a second cannot be more than its winter's."""
    parts = line.parts or []
    seasons = [
        (sum(part.get("average_kw") or part.get("summer_kw") or 0 for part in parts) / 1000, mw),
        (sum(part.get("winter_kw") or 0 for part in parts) / 1000, winter_mw),
    ]
    claimed = [figure for figure in line.figures if figure.spec.claimed and figure.spec.unit == "MW"]
    for (spec, _, calculated), (whole, lost) in zip(claimed, seasons, strict=False):
        if calculated is None or whole <= 0 or lost <= 0:
            continue
        # Where the first value was reduced for precision, so is what it loses.
        left = (whole - lost) * (min(1, calculated / whole) if spec is claimed[0].spec else 1)
        if approved[line.resource.id].get(spec.key, 0) > (most := spec.rounded(max(0.0, left))):
            message = f"Without the rows that do not count, {line.resource.name} has {spec.show(most)}"
            raise Refusal(f"{message} at most as its {spec.label}. Approve it reduced.", code="double_claims_counted")
