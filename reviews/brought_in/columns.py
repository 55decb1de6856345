"""The columns of a table of approvals, most of which its rulebook gives."""

from typing import Any

from calculations.readers.fields import Field
from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.questions import Question
from calculations.rulebooks.schema import Rulebook
from calculations.wording import listed
from mvportal.refusals import Refusal
from submissions.table_loads.naming import bare

PROVIDER = Field(
    "provider", "Provider", required=True, aliases=["participant", "organization"], help="As it is named in the portal."
)


def of_resource(book: Rulebook) -> list[Field]:
    return [
        PROVIDER,
        Field(
            "resource", "Resource", required=True, aliases=["resource name"], length=100, help="Added, if it is new."
        ),
        Field("zone", book.resource.zone_label, required=True, aliases=["zone"]),
        *map(_of_question, book.resource.questions),
    ]


def _of_question(question: Question) -> Field:
    required, short = question.required and not question.when, [question.key.replace("_", " ")]
    if question.type == "number":
        return Field(question.key, f"{question.label} ({question.unit})", "number", required, short, length=6)
    if question.type == "yes_no":
        return Field(question.key, question.label, "yes_no", required, short, "Yes or no, where it applies.")
    choices = f"{listed(list(question.choices.values()), joiner='or')}." if question.choices else ""
    return Field(question.key, question.label, "text", required, short, choices)


def of_approval(book: Rulebook) -> list[Field]:
    kinds = listed(list(book.auction_kinds), joiner="or")
    return [
        Field("year", "Year", "year", True, ["delivery year", "commitment period"], "The auction's, like 2026/27."),
        Field("auction", "Auction", required=len(book.auction_kinds) > 1, help=f"{kinds}."),
        Field("auction_date", "Auction date", "date", help="Needed only if the auction is not set up yet."),
        Field("approved_on", "Approved on", "date", True, ["approval date", "date approved"]),
        Field("document", "Document", required=True, aliases=["letter"], help="The name of a file that you uploaded."),
    ]


def of_values(kind: Kind) -> list[Field]:
    return [
        Field(
            spec.key,
            f"{spec.label} (MW)",
            "number",
            True,
            [spec.label, spec.key.replace("_", " ")],
            "As approved.",
            length=6,
            places=spec.places,
            unit="MW",
        )
        for spec in kind.claimed_values
    ]


def chosen(choices: dict[str, str], cell: Any, label: str) -> str:
    """A choice by its key or its label, or by the start of just one label."""
    typed = bare(cell).replace("-", "").replace("_", "")
    spelled = {key: (key.replace("_", "").lower(), bare(name).replace("-", "")) for key, name in choices.items()}
    meant = [key for key, names in spelled.items() if typed in names]
    meant = meant or [key for key, names in spelled.items() if len(typed) > 3 and names[1].startswith(typed)]
    if len(meant) != 1:
        raise Refusal(f"{label}: “{cell}” is not {listed(list(choices.values()), joiner='or')}.", code="unknown_choice")
    return meant[0]
