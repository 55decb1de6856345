"""The registrations of a request."""

from typing import Annotated

from pydantic import Field

from calculations.methods.demand.registrations import Registration, check_registrations
from calculations.requests import Inputs
from calculations.rulebooks.rules import Rules
from calculations.run import Run


class RegistrationsInputs(Inputs):
    registrations: Annotated[list[Registration], Field(min_length=1)]


def registrations_of(inputs: RegistrationsInputs, rules: Rules, run: Run) -> list[Registration]:
    check_registrations(inputs.registrations, rules, run)
    return inputs.registrations
