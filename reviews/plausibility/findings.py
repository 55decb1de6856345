from calculations.findings import warning
from calculations.records.revision import CalculationRecord, ResourceRecord
from calculations.results import Values
from calculations.rulebooks.kinds import ValueSpec
from mvportal.manifests import Hook
from submissions.checks.findings import Check, TaskFinding, flag

MW = ValueSpec(key="mw", label="Capacity")
IN_MW = {"MW": 1.0, "kW": 0.001}
THOUSANDFOLD = "thousandfold"

STAFF_CHECKS: Hook[Check] = Hook()
"""Checks of a revision that rest on rivals' figures or on commitments. Only the operator's staff see what they find.

It is never frozen, and reaches no decision, letter or package.
"""


def on_drafts(check: Check) -> Check:
    """A staff check of the provider's own commitments, which the provider sees too until it signs."""
    return lambda dossier: () if dossier.revision else check(dossier)


def doubt(
    code: str, message: str, mw: float, at: ResourceRecord | CalculationRecord, *, where: str | None = None
) -> TaskFinding:
    return flag(warning(code, message, where=where), at, mw_at_stake=mw)


def mw_in(values: Values) -> float:
    """The reduction that a calculation gives, in its greater season."""
    figures = [values.get(name) for name in ("summer_kw", "winter_kw", "average_kw")]
    if not any(figures):
        figures = [each.get("average_kw") for each in values.get("events", [])]
    return max((abs(each) for each in figures if each), default=0) / 1000


def power(mw: float) -> str:
    """In kW where MW would show too little of it."""
    return MW.show(mw) if abs(mw) >= 0.01 else f"{mw * 1000:,.3g}\u00a0kW"


def times(ratio: float) -> str:
    return f"{ratio:,.0f} times" if ratio >= 10 else f"{ratio:.1f} times"
