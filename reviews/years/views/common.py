from django.http import HttpRequest

from reviews.years.access import ProgrammeYear
from reviews.years.evidence import Measure, measure_named


def measure_in(request: HttpRequest, year: ProgrammeYear) -> Measure:
    return measure_named(year, request.GET.get("measure", ""))
