"""The meter chart."""

from typing import TYPE_CHECKING, Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString, mark_safe
from django.views.decorators.vary import vary_on_headers

from calculations.charts.spec import Chart
from calculations.viewing.periods import Period
from mvportal.web.requests import form_page, signed_in
from submissions.dossiers import Dossier
from submissions.evidence.access import readable_exhibit
from submissions.evidence.charting import marks_on
from submissions.evidence.copies import copy_of, opened
from submissions.evidence.exhibits import exhibits_in
from submissions.evidence.forms import PeriodForm
from submissions.evidence.views.preparing import not_ready
from submissions.views.lookups import dossier_page

if TYPE_CHECKING:
    from calculations.viewing.readings import Readings

_WIDTHS = (1100, 360)
_MOST_LISTED = 100


@form_page
@vary_on_headers("HX-Request")
@dossier_page
def readings(request: HttpRequest, dossier: Dossier, name: str) -> HttpResponse:
    from calculations.viewing.readings import Readings, meters_in

    exhibit = readable_exhibit(dossier, name, "readings", signed_in(request))
    if waiting := not_ready(request, exhibit, "readings", copy := copy_of(exhibit, "readings")):
        return waiting
    with opened(copy) as stream:
        meters = meters_in(stream)
        form = PeriodForm(meters, request.GET)
        form.is_valid()
        position = form.cleaned_data.get("meter") or 0
        meter = meters[position]
        shown = Readings.of(stream, position, meter, form.period(meter.period))
    marks, hours_known = marks_on(shown, exhibit)
    listed = [mark for mark in marks if mark.kind != "performance"]
    context = {
        "dossier": dossier,
        "exhibit": exhibit,
        "beside": [each for each in exhibits_in(dossier) if each.working is exhibit.working],
        "form": form,
        "meters": meters,
        "position": position,
        "readings": shown,
        "plot": _drawn(shown.plot(marks)),
        "heat_map": _drawn(shown.heat_map()),
        "hours_known": hours_known,
        "marks": listed[:_MOST_LISTED],
        "marks_left_out": len(listed[_MOST_LISTED:]),
        "points": shown.points() if len(shown.starts) <= _MOST_LISTED else [],
        **_ways_from(shown.period, meter.period),
        **_figures(shown),
    }
    return render(request, "evidence/readings.html", context)


def _drawn(chart: Chart | None) -> SafeString:
    from calculations.charts.svg import render as draw
    from calculations.viewing.readings import BAND_FILLS

    drawings = (draw(chart, width=width, band_fills=BAND_FILLS) for width in _WIDTHS) if chart else ()
    return mark_safe("".join(drawings))  # All its text is escaped.


def _ways_from(period: Period, whole: Period) -> dict[str, Any]:
    is_whole = period.start <= whole.start and whole.end <= period.end
    wider = period.wider()
    return {
        "is_whole": is_whole,
        "earlier": period.earlier() if period.start > whole.start else None,
        "later": period.later() if period.end < whole.end else None,
        "wider": None if is_whole else wider if wider and wider.seconds < whole.seconds else whole,
        "parts": [(name, part) for name, part in period.parts() if part.overlaps(whole)],
    }


def _figures(shown: "Readings") -> dict[str, Any]:
    if not len(shown.starts):
        return {}
    peak = int(shown.kw.argmax())
    return {"peak": Period(int(shown.starts[peak]), int(shown.ends[peak])), "peak_kw": shown.kw[peak]}
