"""What Manual 18B asks of a submission because of the methods that it uses: §7a, §8, §9, §11 and §12."""

from collections.abc import Iterator

from programmes.pjm_ee.method_checks import baselines, choice, controls, register
from programmes.pjm_ee.method_checks.uses import Uses
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier

_BY_SECTION = {
    "choice-of-method": choice.method_justified,
    "baseline-conditions": baselines.baseline_supported,
    "bias": controls.bias_controlled,
    "equipment-records": controls.records_kept,
    "meter-register": register.meters_comply,
}


def method_requirements(dossier: Dossier) -> Iterator[TaskFinding]:
    """A section that the delivery year does not have is not checked."""
    uses = Uses(dossier)
    for section in dossier.content.sections:
        if check := _BY_SECTION.get(section.key):
            yield from (flag(finding, section) for finding in check(section, uses))
