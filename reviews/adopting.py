"""A reduction that rests on a scenario."""

from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from reviews.verdicts import Approved, Verdict, value_field
from submissions.dossiers import Dossier
from submissions.scenarios.evaluating import Evaluation
from submissions.scenarios.selectors import scenarios_on
from submissions.states import State


def adoptable(scenario: int, dossier: Dossier, by: User) -> Evaluation:
    if not (found := scenarios_on(dossier, by).filter(pk=scenario).first()):
        raise Refusal("Choose one of your scenarios on this revision.", code="unknown_scenario", field="scenario")
    evaluation = Evaluation(found, dossier)
    if not evaluation.record:
        raise Refusal(f"The scenario “{found}” has no result yet.", code="scenario_unfinished", field="scenario")
    if not evaluation.reduces:
        message = f"The scenario “{found}” takes no value below its claim."
        raise Refusal(message, code="nothing_reduced", field="scenario")
    return evaluation


def lowered(supported: Approved, evaluation: Evaluation) -> Approved:
    """The values, with none above what the scenario leaves of it."""
    values = {resource: dict(each) for resource, each in supported.items()}
    for resource, spec, final in evaluation.finals:
        values[resource.id][spec.key] = min(values[resource.id][spec.key], final)
    for own in values.values():
        for spec in evaluation.dossier.content.values:
            if spec.key in own and spec.at_most in own:
                own[spec.key] = min(own[spec.key], own[spec.at_most])
    return values


def scenario_of(verdict: Verdict, dossier: Dossier, approved: Approved, by: User) -> Evaluation | None:
    """The one that the verdict adopts. It is the decision's arithmetic, so the decision cannot approve more."""
    if verdict.scenario is None:
        return None
    if verdict.outcome != State.APPROVED_REDUCED:
        raise Refusal("Only a reduction can adopt a scenario.", code="not_a_reduction", field="scenario")
    evaluation = adoptable(verdict.scenario, dossier, by)
    for resource, spec, final in evaluation.finals:
        if approved[resource.id][spec.key] > final:
            message = f"{resource.name}: the {spec.label} cannot be above what the scenario gives, {spec.show(final)}."
            raise Refusal(message, code="value_refused", field=value_field(resource.id, spec.key))
    return evaluation
