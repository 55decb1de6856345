"""The positions as one workbook."""

from typing import Any

from calculations.workbooks.lists import Sheet, workbook_of
from mvportal import clock
from reviews.positions.hooks import Position
from reviews.positions.selectors import Total, by_provider, by_year

_MONEY = ["Estimated revenue ($)", "Estimated charge ($)"]
_TOTALS = ["Highest obligation (MW)", "Highest shortfall (MW)", "Resources short", *_MONEY, "Dollars complete"]
_POSITIONS = [
    *("Year", "Program", "Provider", "Resource", "Zone", "Period", "First day", "Last day", "Obligation (MW)"),
    *("Approved (MW)", "Basis", "Drafted (MW)", "Shortfall (MW)", *_MONEY),
]
NOTES = [
    "The dollars are estimates from the obligations and values on record here. They are not a settlement.",
    "Where an amount cannot be estimated it is left out of the sums. ISO New England’s pay-for-performance is one.",
    "PJM’s MW are unforced capacity. ISO New England’s include avoided losses.",
    "Drafted is the value if an undecided submission were approved as it stands. It changes no shortfall or dollar.",
]


def _total(total: Total) -> list[Any]:
    figures = [total.obligation_mw, total.shortfall_mw, total.resources_short, total.revenue, total.charge]
    return [*figures, "no" if total.is_partial else "yes"]


def _position(each: Position) -> list[Any]:
    resource = each.resource
    return [
        *(str(each.year), resource.book.name, resource.organisation.name, resource.name, resource.zone, each.period),
        *(each.spans[0][0], each.spans[-1][1], each.obligation_mw, each.approved_mw, each.basis, each.drafted_mw),
        *(each.shortfall_mw, each.revenue, each.charge),
    ]


def workbook(positions: list[Position]) -> bytes:
    years = [[str(year), name, *_total(total)] for (year, name), total in by_year(positions).items()]
    providers = [
        [str(year), name, who.name, *_total(total)] for (year, name, who), total in by_provider(positions).items()
    ]
    return workbook_of(
        [
            Sheet("By year", ["Year", "Program", *_TOTALS], years),
            Sheet("By provider", ["Year", "Program", "Provider", *_TOTALS], providers),
            Sheet("By resource", _POSITIONS, [*map(_position, positions)]),
            Sheet("Notes", [f"As of {clock.long_moment(clock.now())}"], [[note] for note in NOTES]),
        ]
    )
