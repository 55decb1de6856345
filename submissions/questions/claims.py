from decimal import Decimal

from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.questions import Question
from calculations.years import DeliveryYear

LARGEST_VALUE = Decimal(10**9)


def value_questions(kind: Kind) -> list[Question]:
    return [
        Question(
            key=spec.key,
            label=spec.label,
            type="number",
            unit=spec.unit,
            places=spec.places,
            minimum=-LARGEST_VALUE if spec.signed else Decimal(0),
            maximum=LARGEST_VALUE,
            help=spec.help,
            rule=spec.rule,
            required=spec.required,
        )
        for spec in kind.claimed_values
    ]


def other_questions(kind: Kind, year: DeliveryYear) -> list[Question]:
    return [question for question in kind.claim_questions if question.holds_in(year)]


def claim_questions(kind: Kind, year: DeliveryYear) -> list[Question]:
    """All that is asked about each resource: its claimed values, then the rest."""
    return value_questions(kind) + other_questions(kind, year)
