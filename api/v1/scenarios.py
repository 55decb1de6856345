from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.errors import fields_named
from api.core.operations import Call, Routes
from api.core.shapes import Amount, Id, In, Keyed, Out, Query, Text
from api.v1.common import JobOut, NamedOut, findings_field
from api.v1.lookups import SUBMISSION, own
from calculations.methods.scenario.changes import MOST_CHANGES
from calculations.records.scenarios import ChangeRecord
from submissions import access
from submissions.dossiers import Dossier
from submissions.scenarios import selectors, services
from submissions.scenarios.changes import checked_change
from submissions.scenarios.correcting import start_correction
from submissions.scenarios.evaluating import Evaluation
from submissions.scenarios.models import Scenario
from submissions.views.lookups import readable_dossier

routes = Routes("Scenarios")
SCENARIO = f"{SUBMISSION}/scenarios/<int:scenario>"
_ROWS = "`table`, and any of `where` (from columns to values), `rows` (numbers, or pairs for runs) and `file`"


class ScenarioSummaryOut(Out):
    id = s.IntegerField()
    title = s.CharField()
    revision = s.IntegerField(source="revision.number", allow_null=True, help_text="Null for one on the draft.")
    audience = s.ChoiceField(Scenario.Audience.values, help_text="Who sees it. `readers` means that it is adopted.")
    is_open = s.BooleanField(help_text="Whether it can still be changed.")
    author = NamedOut()
    created_at = s.DateTimeField()


class ScenarioChangeOut(Out):
    id = s.IntegerField(source="change.pk")
    analysis = s.IntegerField(source="change.record.analysis")
    terms = Keyed(source="change.record.terms", help_text="As the method `scenario` takes a change.")
    words = s.CharField(source="change.record.words")
    rows = s.IntegerField(allow_null=True, help_text="How many it changed.")
    findings = findings_field()


class WaterfallStepOut(Out):
    kind = s.ChoiceField(["claimed", "calculated", "recalculated", "change", "scenario", "other", "approved"])
    label = s.CharField()  # type: ignore[assignment]
    change = s.IntegerField(allow_null=True, help_text="Its place among the changes, from 1.")
    move = Amount(allow_null=True, help_text="Null for a total.")
    value = Amount(help_text="Where the figure stands after this step.")


class WaterfallOut(Out):
    resource = s.IntegerField(source="resource.id")
    key = s.CharField(source="spec.key")
    unit = s.CharField(source="spec.unit")
    steps = WaterfallStepOut(many=True)


class ScenarioOut(Out):
    scenario = ScenarioSummaryOut()
    pending = s.BooleanField(help_text="Ask again while this is true.")
    outdated = s.BooleanField(help_text="The draft or the engine has changed since. Run it again.")
    failed = s.BooleanField()
    finished = s.SerializerMethodField(help_text="Every change has been made, and the waterfalls are whole.")
    reduces = s.BooleanField(help_text="It takes a value below its claim, so a reduction can adopt it.")
    changes = ScenarioChangeOut(many=True, source="tried")
    waterfalls = WaterfallOut(many=True, help_text="One for each value that it moves.")
    findings = findings_field(help_text="Those that the calculations have only with the changes.")

    @extend_schema_field(bool)
    def get_finished(self, evaluation: Evaluation) -> bool:
        return evaluation.record is not None


class CorrectionOut(Out):
    draft = s.CharField(source="draft.reference")
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField()
    job = JobOut(allow_null=True)
    made_at = s.DateTimeField(allow_null=True)


class ScenarioChangeIn(In):
    """It has one of `leave_out`, `set` and `input`."""

    analysis = Id(help_text="The `analysis` of one of the content's calculations.")
    reason = Text(max_length=2000)
    leave_out = Keyed(required=False, help_text=f"{_ROWS}.")
    set = Keyed(required=False, help_text=f"`column`, `value`, {_ROWS}.")
    input = Keyed(required=False, help_text="`name`, and `value` as the analysis's answer would be written.")


class ScenarioIn(In):
    revision = s.IntegerField(min_value=1, max_value=10**9, required=False, help_text="Leave it out for your draft.")
    title = s.CharField(max_length=200, required=False)
    changes = ScenarioChangeIn(many=True, allow_empty=False, max_length=MOST_CHANGES)  # type: ignore[call-arg]


class ScenarioTitleIn(In):
    title = s.CharField(max_length=200)


class CorrectionIn(In):
    draft = s.SlugField(required=False, help_text="A draft that began as a copy of the scenario's revision.")


class ScenarioQuery(Query):
    revision = s.IntegerField(min_value=1, max_value=10**9, source="revision__number")


def _scenario(call: Call, reference: str, scenario: int) -> Scenario:
    found = get_object_or_404(selectors.readable_scenarios(call.user), submission__reference=reference, pk=scenario)
    if found.revision:
        access.require_files(call.user, found.revision)
    return found


def _evaluated(scenario: Scenario) -> Evaluation:
    return Evaluation(scenario, selectors.dossier_of(scenario))


def _terms(given: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in given.items() if name != "analysis"}


def _checked(dossier: Dossier, place: int, given: dict[str, Any]) -> ChangeRecord:
    with fields_named(lambda name: f"changes.{place}.{name}"):
        return checked_change(dossier, given["analysis"], _terms(given))


@routes.listing(f"{SUBMISSION}/scenarios/", ScenarioSummaryOut, query=ScenarioQuery)
def list_scenarios(call: Call, reference: str) -> Any:
    """List the scenarios that you may see: your own or your organization's, and those proposed or adopted."""
    submission = get_object_or_404(access.readable_submissions(call.user), reference=reference)
    return selectors.readable_scenarios(call.user).filter(submission=submission, **call.query)


@routes.create(f"{SUBMISSION}/scenarios/", ScenarioOut, takes=ScenarioIn)
def create_scenario(call: Call, reference: str) -> Any:
    """Try changes on a revision, or on your draft. A worker calculates their effect."""
    get_object_or_404(access.readable_submissions(call.user), reference=reference)
    dossier = readable_dossier(call.user, reference, call.data.get("revision"))
    changes = [_checked(dossier, place, each) for place, each in enumerate(call.data["changes"])]
    return _evaluated(services.start_scenario(dossier, changes, title=call.data.get("title", ""), by=call.user))


@routes.get(f"{SCENARIO}/", ScenarioOut)
def get_scenario(call: Call, reference: str, scenario: int) -> Any:
    """Read a scenario, with a waterfall from each claim to what the changes leave of it."""
    return _evaluated(_scenario(call, reference, scenario))


@routes.patch(f"{SCENARIO}/", ScenarioOut, takes=ScenarioTitleIn)
def rename_scenario(call: Call, reference: str, scenario: int) -> Any:
    """Rename a scenario."""
    services.rename(_scenario(call, reference, scenario), call.data["title"], by=call.user)
    return get_scenario(call, reference, scenario)


@routes.delete(f"{SCENARIO}/")
def delete_scenario(call: Call, reference: str, scenario: int) -> None:
    """Delete a scenario that has not been proposed or adopted."""
    services.delete_scenario(_scenario(call, reference, scenario), by=call.user)


@routes.post(f"{SCENARIO}/run/", ScenarioOut)
def run_scenario(call: Call, reference: str, scenario: int) -> Any:
    """Calculate a scenario again, if it is outdated or has failed."""
    services.run_again(_scenario(call, reference, scenario), by=call.user)
    return get_scenario(call, reference, scenario)


@routes.create(f"{SCENARIO}/copies/", ScenarioOut)
def copy_scenario(call: Call, reference: str, scenario: int) -> Any:
    """Make a copy of a scenario, which is yours to change."""
    return _evaluated(services.copy_scenario(_scenario(call, reference, scenario), by=call.user))


@routes.create(f"{SCENARIO}/changes/", ScenarioOut, takes=ScenarioChangeIn)
def add_scenario_change(call: Call, reference: str, scenario: int) -> Any:
    """Add a change after the others."""
    found = _scenario(call, reference, scenario)
    services.save_change(found, call.data["analysis"], _terms(call.data), by=call.user)
    return _evaluated(found)


@routes.put(f"{SCENARIO}/changes/<int:change>/", ScenarioOut, takes=ScenarioChangeIn)
def replace_scenario_change(call: Call, reference: str, scenario: int, change: int) -> Any:
    """Put another change in the place of one."""
    found = _scenario(call, reference, scenario)
    replacing = get_object_or_404(found.changes, pk=change).pk
    services.save_change(found, call.data["analysis"], _terms(call.data), replacing=replacing, by=call.user)
    return _evaluated(found)


@routes.delete(f"{SCENARIO}/changes/<int:change>/")
def delete_scenario_change(call: Call, reference: str, scenario: int, change: int) -> None:
    """Take a change out of a scenario."""
    services.remove_change(get_object_or_404(_scenario(call, reference, scenario).changes, pk=change), by=call.user)


@routes.create(f"{SCENARIO}/corrections/", CorrectionOut, takes=CorrectionIn)
def create_correction(call: Call, reference: str, scenario: int) -> Any:
    """Have a scenario's changes made in your draft's own files and inputs. A decided submission is reopened first."""
    found = _scenario(call, reference, scenario)
    return start_correction(found, own(call, call.data["draft"]) if "draft" in call.data else None, by=call.user)


@routes.listing(f"{SUBMISSION}/corrections/", CorrectionOut)
def list_corrections(call: Call, reference: str) -> Any:
    """List the scenarios' changes that were ordered for your draft."""
    return own(call, reference).corrections.select_related("job", "draft")
