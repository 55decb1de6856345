"""No approval while a double claim is unsettled, and none of a saving that was found to count elsewhere."""

from decimal import Decimal
from itertools import product

from calculations.wording import counted
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from reviews.double_claims.jobs import find
from reviews.double_claims.models import Register
from reviews.double_claims.selectors import BLOCKING, DISALLOWED, Stake, matches_of, measure_tables, stakes
from reviews.verdicts import Approved, value_field
from submissions.dossiers import Dossier, ResourceValues
from submissions.models import Revision

ROWS_SEARCHED_AT_ONCE = 1000
"""A reviewer who gets to so small a table before a worker does is not made to wait."""


def settled(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    rows = sum(table.rows for table in measure_tables(dossier.content))
    if not rows or not (revision := dossier.revision):
        return
    _require_searched(revision, rows)
    if count := matches_of(revision).filter(BLOCKING).count():
        matches = counted(count, "certain or likely match", "certain or likely matches")
        raise Refusal(f"Resolve {matches} under “Double claims” first.", code="double_claims_open")
    left = left_without_disallowed(dossier)
    for resource, spec in product(dossier.content.resources, dossier.content.values):
        most = left.get(resource.id, {}).get(spec.key)
        if most is not None and approved[resource.id].get(spec.key, 0) > most:
            message = f"Without the rows that do not count, {resource.name} has {spec.show(most)} at most as its"
            field = value_field(resource.id, spec.key)
            raise Refusal(f"{message} {spec.label}. Approve it reduced.", code="double_claims_counted", field=field)


def _require_searched(revision: Revision, rows: int) -> None:
    if not Register.objects.filter(revision=revision, searched_at__isnull=False).exists():
        if rows > ROWS_SEARCHED_AT_ONCE:
            raise Refusal("The search for double claims has not finished.", code="double_claims_pending")
        find(lambda share, doing: None, revision=revision.pk)


def left_without_disallowed(dossier: Dossier) -> Approved:
    disallowed = stakes(matches_of(dossier.revision).filter(DISALLOWED)) if dossier.revision else {}
    lines = (line for line in dossier.lines if line.resource.id in disallowed)
    return {line.resource.id: left_of(line, disallowed[line.resource.id]) for line in lines}


def left_of(line: ResourceValues, stake: Stake) -> dict[str, Decimal]:
    """A kind's first claimed value is its summer's or its month's, and a second is its winter's."""
    parts = line.parts or []
    seasons = [
        (sum(part.get("average_kw") or part.get("summer_kw") or 0 for part in parts) / 1000, stake.mw),
        (sum(part.get("winter_kw") or 0 for part in parts) / 1000, stake.winter_mw),
    ]
    claimed = [figure for figure in line.figures if figure.spec.claimed and figure.spec.unit == "MW"]
    values = {figure.spec.key: figure.calculated for figure in claimed}
    left: dict[str, Decimal] = {}
    for (spec, _, calculated), (whole, lost) in zip(claimed, seasons, strict=False):
        bounds = [left[spec.at_most]] if spec.at_most in left else []
        if calculated is not None and whole > 0 and lost > 0:
            # A value that was reduced for precision stays so. One that only stopped at another value was not reduced.
            stopped = spec.at_most is not None and values.get(spec.at_most) == calculated
            bounds.append(spec.rounded(max(0.0, whole - lost) * (1 if stopped else min(1, calculated / whole))))
        if bounds:
            left[spec.key] = min(bounds)
    return left
