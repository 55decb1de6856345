from contextlib import suppress
from typing import Any

from django.http import HttpRequest

from mvportal.refusals import Refusal
from mvportal.web.requests import asked_id, signed_in
from reviews.adopting import adoptable, lowered
from reviews.decisions import supported_values
from reviews.verdicts import value_field
from submissions.dossiers import Dossier
from submissions.states import State


def starting_values(request: HttpRequest, dossier: Dossier) -> dict[str, Any]:
    """For the decision form, where the reviewer comes from a scenario."""
    if scenario := asked_id(request, "scenario"):
        with suppress(Refusal):
            evaluation = adoptable(scenario, dossier, signed_in(request))
            values = lowered(supported_values(dossier), evaluation)
            fields = {value_field(each, key): value for each in values for key, value in values[each].items()}
            reason = "The values are reduced by the changes that are set out below."
            return {**fields, "outcome": State.APPROVED_REDUCED, "scenario": scenario, "reason": reason}
    return {}
