"""One valuation's inputs, and what it has to show."""

import math
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]

PRECISION_FORMULA = "√Σ(part × its precision)² / sum of the parts"


@dataclass
class Sheet:
    parts: list[Json]
    resource: Json
    parameters: Json
    read: Json = field(default_factory=dict)
    findings: list[Json] = field(default_factory=list)
    steps: list[Json] = field(default_factory=list)

    def parameter(self, name: str) -> float:
        self.read[name] = value = float(self.parameters[name])
        return value

    def say(self, severity: str, code: str, message: str, rule: str | None, where: str | None = None) -> None:
        finding = {"code": code, "severity": severity, "message": message, "rule": rule, "where": where}
        if finding not in self.findings:
            self.findings.append(finding)

    def step(self, label: str, value: float, unit: str, formula: str, inputs: Json, rule: str) -> float:
        self.steps.append(
            {"label": label, "formula": formula, "inputs": inputs, "value": value, "unit": unit, "rule": rule}
            | {"where": None}
        )
        return value

    def total(self, name: str, label: str, rule: str) -> tuple[float, float | None] | None:
        """The sum of the parts' `NAME_kw`, with its relative precision."""
        terms = [(part.get(f"{name}_kw"), part.get(f"{name}_precision")) for part in self.parts]
        if all(kw is None for kw, _ in terms):
            return None
        total = math.fsum(kw for kw, _ in terms if kw is not None)
        margins = [kw * precision for kw, precision in terms if kw is not None and precision is not None]
        shares = {f"{n}. {part.get('label', 'Part')}": part.get(f"{name}_kw") for n, part in enumerate(self.parts, 1)}
        self.step(label, total, "kW", "sum of the parts", shares, rule)
        return total, math.hypot(*margins) / abs(total) if margins and total else None
