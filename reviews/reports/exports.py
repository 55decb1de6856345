"""The overview's tables, whole, as CSV and as one workbook."""

import io
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import QuerySet

from calculations.rulebooks.loader import rulebook
from calculations.spreadsheets import write_csv
from calculations.workbooks.lists import Sheet, workbook_of
from reviews.reports import decisions
from reviews.reports.claims import Amounts, Claim, Total, claims_in, totals
from reviews.reports.review_times import Review, Times, reviews_of, times_by_kind
from submissions.models import Decision, Submission

_ABOUT = ["programme", "kind", "value", "unit", "filed_for"]


class Source:
    def __init__(self, submissions: QuerySet[Submission]) -> None:
        self.submissions = submissions

    @cached_property
    def claims(self) -> list[Claim]:
        return claims_in(self.submissions)

    @cached_property
    def decisions(self) -> QuerySet[Decision]:
        return decisions.decisions_on(self.submissions)

    @cached_property
    def reviews(self) -> list[Review]:
        return reviews_of(self.submissions)


class Table(NamedTuple):
    title: str
    header: list[str]
    rows: Callable[[Source], Iterable[list[Any]]]


def _about(line: Claim | Total) -> list[str]:
    book = rulebook(line.series.programme)
    return [book.name, book.kinds[line.series.kind].label, line.spec.label, line.spec.unit, str(line.occasion)]


def _figures(line: Claim | Total) -> list[Any]:
    return [line.spec.rounded(amount) for amount in line.amounts]


def _totals(title: str, by: str) -> Table:
    named = by != "occasion"
    return Table(
        title,
        [*_ABOUT, *[by] * named, "resources", *Amounts._fields],
        lambda source: (
            [*_about(total), *[total.name] * named, total.resources, *_figures(total)]
            for total in totals(source.claims, by)
        ),
    )


def _claim(claim: Claim) -> list[Any]:
    return [
        *_about(claim),
        claim.provider,
        claim.zone,
        claim.resource,
        claim.reference,
        claim.revision,
        *_figures(claim),
    ]


def _review(review: Review) -> list[Any]:
    about = [*review.names, str(review.occasion), review.provider, review.submission, review.revision]
    return [*about, review.received, review.due, review.decided, review.days, review.late]


TABLES = {
    "by-auction": _totals("By auction, year or month", "occasion"),
    "by-zone": _totals("By zone", "zone"),
    "by-provider": _totals("By provider", "provider"),
    "claims": Table(
        "Claims",
        [*_ABOUT, "provider", "zone", "resource", "submission", "revision", *Amounts._fields],
        lambda source: map(_claim, source.claims),
    ),
    "decisions": Table("Decisions", decisions.HEADER, lambda source: decisions.rows_of(source.decisions)),
    "review-times": Table("Review times", list(Times._fields), lambda source: map(list, times_by_kind(source.reviews))),
    "reviews": Table(
        "Reviews",
        [
            "programme",
            "kind",
            "filed_for",
            "provider",
            "submission",
            "revision",
            "received",
            "due",
            "decided",
            "days",
            "late",
        ],
        lambda source: map(_review, source.reviews),
    ),
}


def as_csv(table: Table, source: Source) -> bytes:
    text = io.StringIO(newline="")
    write_csv(text, table.header, table.rows(source))
    return text.getvalue().encode("utf-8-sig")


def as_workbook(source: Source, tables: Iterable[Table] = ()) -> bytes:
    chosen = tables or TABLES.values()
    return workbook_of(Sheet(each.title, each.header, list(each.rows(source))) for each in chosen)
