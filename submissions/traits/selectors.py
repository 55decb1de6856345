from collections import defaultdict
from typing import NamedTuple

from calculations.records.revision import CalculationRecord, ResourceRecord
from calculations.results import Values
from calculations.traits.records import MeasureTraits, Traits
from submissions.dossiers import Dossier, once_per_dossier
from submissions.traits.models import Description


class Described(NamedTuple):
    """A calculation that has a result."""

    record: CalculationRecord
    resource: ResourceRecord | None
    values: Values
    traits: Traits


@once_per_dossier
def described(dossier: Dossier) -> list[Described]:
    good = [(each, each.result) for each in dossier.workings if each.result and not each.result.refused]
    traits: dict[int | None, Traits] = defaultdict(Traits)
    for each in Description.objects.filter(calculation__in=[each.record.id for each, _ in good]).order_by("pk"):
        meters = [*traits[each.calculation_id].meters, *each.traits.meters]
        traits[each.calculation_id] = each.traits.model_copy(update={"meters": meters})
    return [Described(each.record, each.resource, result.values, traits[each.record.id]) for each, result in good]


def measures_in(dossier: Dossier) -> list[tuple[CalculationRecord, MeasureTraits]]:
    return [(each.record, own) for each in described(dossier) if each.record.counts for own in each.traits.measures]
