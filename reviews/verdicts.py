"""What a reviewer proposes to decide, and the rules that it must meet."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from calculations.records.revision import Content
from calculations.wording import listed
from mvportal.refusals import Refusal
from reviews.checklist import parts_of
from submissions.dossiers import Dossier, Figure, ResourceValues
from submissions.questions.claims import LARGEST_VALUE
from submissions.states import State

Approved = dict[int, dict[str, Decimal]]
"""By resource id, then by the value's key."""


@dataclass(frozen=True)
class Verdict:
    outcome: str
    revision: int
    """The number of the revision that the reviewer read."""
    reason: str = ""
    values: Mapping[int, Mapping[str, Decimal]] = field(default_factory=dict)
    """For a reduction, which may also raise a `raisable` value. One that is left out stands as claimed."""
    inadequacies: Mapping[str, str] = field(default_factory=dict)
    """For a denial: a note by section key."""
    supersedes: int | None = None
    """The decision that the reviewer means to replace."""
    acknowledged: Collection[str] = ()
    """The codes of what the reviewer goes ahead in spite of: a finding that comes only from a newer check,
    `inadequate:SECTION` for a part that is marked so, and `rival_named` for a rival's name in their words."""
    scenario: int | None = None
    """For a reduction: the id of the scenario that it rests on, which then goes on record with it."""
    following: Mapping[int, Mapping[str, Decimal]] = field(default_factory=dict)
    """Values that are not claimed, where an audit measured them. Any other follows the claimed one in proportion."""


def value_field(resource: int, key: str) -> str:
    return f"value-{resource}-{key}"


def ceiling(figure: Figure) -> Decimal | None:
    """The most that can be approved."""
    if figure.spec.raisable:
        return None
    if figure.spec.capped and figure.claimed is not None and figure.calculated is not None:
        return min(figure.claimed, figure.spec.rounded(figure.calculated))
    return figure.claimed


def outcome_of(verdict: Verdict, content: Content) -> str:
    """Values that are changed, but only upwards, make an approval and not a reduction."""
    changes = [
        value - resource.claimed[key]
        for resource in content.resources
        for key, value in verdict.values.get(resource.id, {}).items()
        if key in resource.claimed and value.is_finite()
    ]
    only_raised = any(changes) and min(changes) >= 0
    return State.APPROVED if verdict.outcome == State.APPROVED_REDUCED and only_raised else verdict.outcome


def approved_values(verdict: Verdict, dossier: Dossier) -> Approved:
    """The values that the verdict approves. Refuses one that breaks a rule."""
    if verdict.outcome == State.DENIED:
        _check_denial(verdict, dossier)
        return {}
    reducing = verdict.outcome == State.APPROVED_REDUCED
    claims = {line.resource.id: line.resource.claimed for line in dossier.lines}
    if any(not set(values) <= set(claims.get(resource, ())) for resource, values in verdict.values.items()):
        raise Refusal("Give values only for what is claimed.", code="unknown_value")
    approved = {line.resource.id: _of_line(line, verdict.values if reducing else {}) for line in dossier.lines}
    if reducing and approved == claims:
        raise Refusal("Nothing is reduced. Lower a value, or approve it as claimed.", code="nothing_reduced")
    if reducing and not verdict.reason.strip():
        raise Refusal("Give the reason for the changed values.", code="reason_missing", field="reason")
    if not verdict.reason.strip() and any(figure.excess for line in dossier.lines for figure in line.figures):
        message = "A claim is above its calculated value. Say why you approve it, or reduce it."
        raise Refusal(message, code="reason_missing", field="reason")
    return approved


def _of_line(line: ResourceValues, given: Mapping[int, Mapping[str, Decimal]]) -> dict[str, Decimal]:
    values = line.resource.claimed | dict(given.get(line.resource.id, {}))
    for figure in line.figures:
        spec = figure.spec
        if spec.key in values and (fault := _fault(figure, values, line)):
            message, place = f"{line.resource.name}: the {spec.label} {fault}.", value_field(line.resource.id, spec.key)
            raise Refusal(message, code="value_refused", rule=spec.rule, field=place)
    return values


def _fault(figure: Figure, values: Mapping[str, Decimal], line: ResourceValues) -> str | None:
    spec, value, most = figure.spec, values[figure.spec.key], ceiling(figure)
    if not value.is_finite() or (value < 0 and not spec.signed):
        return "must be a number, zero or more"
    if abs(value) > LARGEST_VALUE:
        return "is too large"
    if most is not None and value > most:
        return f"cannot be above the {'claim' if most == figure.claimed else 'calculated value'}, {spec.show(most)}"
    if value != spec.rounded(value):
        return f"has more than {spec.places} decimal places"
    if spec.at_most in values and value > values[spec.at_most]:
        limit = next(each.spec.label for each in line.figures if each.spec.key == spec.at_most)
        return f"cannot be above the approved {limit}"
    return None


def _check_denial(verdict: Verdict, dossier: Dossier) -> None:
    if not verdict.inadequacies:
        message = "Name at least one part that is not adequate."
        raise Refusal(message, code="sections_missing", rule=dossier.rules.cite("denial") or "")
    if unknown := sorted(set(verdict.inadequacies) - set(parts_of(dossier.content))):
        raise Refusal(f"There is no section {listed(unknown)}.", code="unknown_section")
    if not verdict.reason.strip() and not all(note.strip() for note in verdict.inadequacies.values()):
        raise Refusal("Say what is wrong: in a note on each part, or here.", code="reason_missing", field="reason")
