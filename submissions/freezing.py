"""What was signed is judged as it was signed: a revision keeps the values and findings of its day."""

import json

from calculations import ENGINE_VERSION
from submissions.checks import findings_today
from submissions.checks.later import of_its_day
from submissions.dossiers import Dossier
from submissions.models import FrozenFindings, Revision, Valuation


def freeze(revision: Revision) -> None:
    """Store each valuation that can be made by now and, once every calculation has finished, the findings.

    Call it under the submission's lock. What is stored already stands.
    """
    dossier = Dossier.of_revision(revision)
    valuations = (
        Valuation(
            revision=revision,
            resource_id=line.resource.id,
            engine_version=ENGINE_VERSION,
            inputs_json=json.dumps({name: each for name, each in line.request.items() if name != "rule_parameters"}),
            result_json=line.valuation.model_dump_json() if line.valuation else "",
        )
        for line in dossier.lines
        if line.request
    )
    Valuation.objects.bulk_create(valuations, ignore_conflicts=True)
    if dossier.calculated:
        found = [flag.model_dump(mode="json") for flag in of_its_day(dossier, findings_today(dossier))]
        FrozenFindings.objects.bulk_create([FrozenFindings(revision=revision, findings=found)], ignore_conflicts=True)
