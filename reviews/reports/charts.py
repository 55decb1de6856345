from collections import Counter

from calculations.charts.spec import Plot, Trace
from reviews.reports.claims import Total
from reviews.reports.review_times import Review

_MOST_BARS = 8
_MOST_SPANS = 15


def amounts_chart(title: str, totals: list[Total], *, in_order: bool = False) -> Plot:
    """Of many, the latest or the largest. The table beside it has them all."""
    shown = totals
    if len(totals) > _MOST_BARS:
        shown = (totals if in_order else sorted(totals, key=lambda total: total.amounts.claimed))[-_MOST_BARS:]
        title += f": the {_MOST_BARS} {'latest' if in_order else 'largest'}"
    spec, names = shown[0].spec, [total.name for total in shown]
    return Plot(
        title=title,
        description=f"{spec.label}, as claimed, approved and reduced. The table below has the figures.",
        x_label="",
        y_label=spec.unit,
        x_scale="category",
        traces=[
            Trace(label=name.capitalize(), mark="bars", x=[*names], y=[getattr(each.amounts, name) for each in shown])
            for name in ("claimed", "approved", "reduced")
        ],
    )


def times_chart(reviews: list[Review]) -> Plot | None:
    if not (decided := [review for review in reviews if review.decided]):
        return None
    longest = max(review.days for review in decided)
    width = longest // _MOST_SPANS + 1
    counts = Counter((review.days // width, review.late) for review in decided)
    spans = range(longest // width + 1)
    names = [str(span) if width == 1 else f"{span * width}–{(span + 1) * width - 1}" for span in spans]
    return Plot(
        title="Days from receipt to decision",
        description="How many revisions were decided after each number of days, in time and late.",
        x_label="Days",
        y_label="Revisions",
        x_scale="category",
        traces=[
            Trace(label=label, mark="bars", x=[*names], y=[counts[span, late] for span in spans])
            for label, late in (("In time", False), ("Late", True))
        ],
    )
