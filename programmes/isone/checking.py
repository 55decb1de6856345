from calculations.findings import error, warning
from calculations.records.revision import ResourceRecord
from programmes.isone.plans.approved import Plans
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier, once_per_dossier


@once_per_dossier
def plans_behind(dossier: Dossier) -> Plans:
    return Plans(each.id for each in dossier.content.resources)


def of_type(dossier: Dossier, *measure_types: str) -> list[ResourceRecord]:
    return [each for each in dossier.content.resources if each.given["measure_type"] in measure_types]


def only_generation(dossier: Dossier) -> bool:
    return {each.given["measure_type"] for each in dossier.content.resources} == {"generation"}


def fault(dossier: Dossier, section: str, code: str, message: str, rule: str, *, stops: bool = True) -> TaskFinding:
    """An error in a section, or a warning where it does not stop the submission. `rule` is a section of M-MVDR."""
    finding = (error if stops else warning)(code, message, rule=f"M-MVDR {rule}")
    return flag(finding, dossier.content.section(section))
