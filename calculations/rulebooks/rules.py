"""A rulebook's parameters as they stand in one year."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from calculations.findings import InputRefused, error
from calculations.rulebooks.schema import Rulebook
from calculations.years import DeliveryYear


@dataclass(frozen=True)
class Rules:
    book: Rulebook
    year: DeliveryYear | None = None
    overrides: Mapping[str, Any] = field(default_factory=dict)
    """The operator's values, which stand before the rulebook's."""
    read: dict[str, Any] = field(default_factory=dict)

    def get(self, name: str) -> Any:
        """The parameter's value, or None if neither the rulebook nor the operator gives one."""
        parameter = self.book.parameters.get(name)
        if parameter is None:
            raise InputRefused(error("not_in_programme", f"{self.book.name} has no {name}.", where="programme"))
        value = self.overrides[name] if name in self.overrides else parameter.value_in(self.year)
        try:
            self.read[name] = None if value is None else parameter.parse(value)
        except ValueError as fault:
            raise InputRefused(error("bad_parameter", f"{name}: {fault}.", where="rule_parameters")) from None
        return self.read[name]

    def __getitem__(self, name: str) -> Any:
        value = self.get(name)
        if value is None:
            parameter = self.book.parameters[name]
            message = f"The operator has not entered “{parameter.label}”" + (f" for {self.year}." if self.year else ".")
            raise InputRefused(error("parameter_missing", message, rule=parameter.rule, where=name))
        return value

    def source(self, name: str) -> str:
        """The section that the parameter comes from."""
        return self.book.parameters[name].rule

    def cite(self, topic: str) -> str | None:
        """This program's section on a topic that several programs share."""
        return self.book.citations.get(topic)
