"""The registrations of a request: inline, from an uploaded table, or both."""

from collections import Counter
from typing import Self

from pydantic import model_validator

from calculations.findings import error, warning
from calculations.methods.demand.accounts import check_accounts
from calculations.methods.demand.columns import REGISTRATIONS
from calculations.methods.demand.customers import gathered
from calculations.methods.demand.records import Placed, flag, read_records
from calculations.methods.demand.registrations import Registration
from calculations.methods.demand.resources import Resource, linked
from calculations.methods.demand.templates import open_sheet
from calculations.readers.sources import Sources
from calculations.readers.tables import normalise
from calculations.requests import Inputs
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed


class RegistrationsInputs(Inputs):
    registrations: list[Registration] = []
    registrations_file: Sources | None = None
    resources: list[Resource] | None = None
    """With them, each registration must be linked to one, and lie in its zone."""

    @model_validator(mode="after")
    def _has_registrations(self) -> Self:
        if not self.registrations and not self.registrations_file:
            raise ValueError("give registrations, or a table of them as registrations_file")
        return self


def registrations_of(inputs: RegistrationsInputs, rules: Rules, run: Run) -> list[Registration]:
    placed = [Placed(each, f"registrations.{number}") for number, each in enumerate(inputs.registrations)]
    for source in inputs.registrations_file or []:
        placed += read_records(open_sheet(REGISTRATIONS, source, run), REGISTRATIONS.headings, Registration)
    placed = gathered(placed, run)
    ids = Counter(each.record.id for each in placed)
    repeated = [each for each in placed if ids[each.record.id] > 1]
    names = listed(list(dict.fromkeys(each.record.id for each in repeated)))
    flag(
        repeated,
        error("duplicate_registration", f"Several registrations have the id {names}. Each needs its own."),
        run,
    )
    if asking := [each for each in placed if each.record.notice_minutes is not None]:
        allowed = [rules["default_notice_minutes"], *sorted(rules["exception_notice_minutes"].values())]
        message = f"A registration can have {listed([f'{each:g}' for each in allowed], joiner='or')} minutes' notice."
        refused = [each for each in asking if each.record.notice_minutes not in allowed]
        flag(refused, error("bad_notice", message, rule="RAA Schedule 6 §A.2"), run)
    if inputs.resources is not None:
        placed = linked(placed, inputs.resources, run)
    check_accounts(placed, run)
    run.stop_on_errors()
    return _one_spelling([each.record for each in placed], run)


def _one_spelling(registrations: list[Registration], run: Run) -> list[Registration]:
    """A slip of case or punctuation must not split a resource, whose winter value rests on all its registrations."""
    first: dict[str, str] = {}
    spellings: dict[str | None, str] = {}
    for name in dict.fromkeys(each.resource for each in registrations if each.resource):
        spellings[name] = first.setdefault(normalise(name) or name, name)
        if spellings[name] != name:
            run.report(warning("resource_respelt", f"The resource “{name}” was taken to be “{spellings[name]}”."))
    return [each.model_copy(update={"resource": spellings.get(each.resource)}) for each in registrations]
