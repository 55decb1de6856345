"""A plan with a resource for each M&V option. It loads alone."""

from typing import Any

from django.core.files.base import ContentFile

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo.loading import Example, days_ago
from programmes.pjm_ee.demo import plans, studies
from programmes.pjm_ee.demo.accounts import Provider, measures_of, reviewer
from programmes.pjm_ee.demo.plans import open_auction
from submissions.calculating.tables import read_table
from submissions.demo import data, filing
from submissions.drafts.attachments import attach
from submissions.models import Analysis, Resource, ResultTable, Submission

TITLE = "Every M&V option"

_EVIDENCE = b"Survey before installation: every unit that is to be replaced was found running.\n"


def _years() -> tuple[int, int]:
    return clock.today().year - 2, clock.today().year - 1


def every_option() -> None:
    provider, auction = Provider("A"), open_auction()
    reviewer()
    with days_ago(5):
        resources = [provider.resource(name, "PECO", auction.year - 1) for name in _WORK]
        draft = provider.answered(TITLE, auction, resources)
        options = {"approach": {"options": ["A", "B", "C", "D", "other"]}}
        filing.answer_sections(draft, options, by=provider.preparer)
        attach(draft, "baseline-conditions", [ContentFile(_EVIDENCE, name="survey.txt")], by=provider.preparer)
        for resource in resources:
            _WORK[resource.name](_Desk(provider, draft, resource))
        provider.claim(draft)
        provider.submit(draft)


class _Desk:
    """A preparer at work on one resource."""

    def __init__(self, provider: Provider, draft: Submission, resource: Resource) -> None:
        self.provider, self.draft, self.resource = provider, draft, resource

    def calculate(self, offer: str, files: dict[str, str] | None = None, **inputs: Any) -> Analysis:
        """`files` names an example file for each input."""
        uploads = {slot: (name, (EXAMPLES | plans.EXAMPLES)[name].make()) for slot, name in (files or {}).items()}
        return self.upload(offer, uploads, **inputs)

    def upload(self, offer: str, files: dict[str, tuple[str, bytes]], **inputs: Any) -> Analysis:
        preparer = self.provider.preparer
        return filing.calculate_with(self.draft, offer, self.resource, by=preparer, files=files, inputs=inputs)


def _stipulated(desk: _Desk) -> None:
    desk.provider.upload_measures(desk.draft, measures_of([desk.resource]))


def _sampled(desk: _Desk) -> None:
    strata = [{"stratum": size, "population": count} for size, count in studies.STORES.items()]
    desk.calculate("sample_plan", strata=strata, cv=0.15, cv_source="Example study of store lighting", attrition=10)
    sizes = [{"stratum": size, "size": count} for size, count in studies.SAMPLED.items()]
    draw = desk.calculate("sample_draw", {"frame": "stores.csv"}, size=sizes, seed="Example seed")
    drawn = read_table(ResultTable.objects.filter(calculation=draw.calculation).earliest("pk").file)
    sample = studies.sample_csv([{"id": id_, "stratum": size} for id_, size in drawn[["id", "stratum"]].to_numpy()])
    claimed = {"summer_claimed_kw": studies.claimed_kw(), "winter_claimed_kw": 0.8 * studies.claimed_kw()}
    desk.upload("sample_savings", {"sample": ("sampled-stores.csv", sample)}, population=strata, **claimed)


def _weather_sensitive(desk: _Desk) -> None:
    files = {"reduction": "hourly-reduction.csv", "weather": "weather-with-humidity.csv"}
    desk.calculate("weather_reduction", files, sensitive_in="summer", summer_standard=80.5)


def _regression(desk: _Desk) -> None:
    files = {"baseline": "offices-before.csv", "reporting": "offices-after.csv", "weather": "weather-with-humidity.csv"}
    desk.calculate("regression", files, sensitive_in="summer", summer_standard=80.5)
    desk.calculate("meter_validation", {"meter": "offices-after.csv"}, low_kw=10, high_kw=150, clock_error_seconds=20)


def _simulated(desk: _Desk) -> None:
    files = {"baseline": "model-before.csv", "reporting": "model-after.csv", "measured": "hospital-meter.csv"}
    desk.calculate("simulated", files, measured_case="baseline")


def _other(desk: _Desk) -> None:
    desk.calculate(
        "other_method",
        name="Leak-down test of the compressed-air system",
        equivalent_to="B",
        justification="No manual covers these leaks, and production swamps them in the compressor's own meter.",
        summer_kw=120,
        summer_precision=9,
        winter_kw=120,
        winter_precision=9,
    )


_WORK = {
    "Option A: lighting": _stipulated,
    "Option B: sampled stores": _sampled,
    "Option B: cooling and lighting": _weather_sensitive,
    "Option C: offices": _regression,
    "Option D: hospital": _simulated,
    "Other method: compressed air": _other,
}


def _tracking_sheet() -> bytes:
    period = DeliveryYear.holding(clock.today()) + 2
    return studies.tracking_sheet(data.measure_rows("PECO lighting", "PECO", "PA", period))


EXAMPLES = {
    "stores.csv": Example("Every store of a chain, to draw a sample from.", studies.frame_csv),
    "hourly-reduction.csv": Example(
        "An hourly reduction in cooling and lighting.", lambda: studies.reduction_csv(_years()[1])
    ),
    "weather-with-humidity.csv": Example(
        "Two years' temperature, humidity and wind.", lambda: studies.weather_csv(*_years())
    ),
    "offices-before.csv": Example(
        "Three offices' meters, for a regression.", lambda: studies.meters_csv(_years()[0], 3)
    ),
    "offices-after.csv": Example(
        "The same a year later.", lambda: studies.meters_csv(_years()[1], 3, retrofitted=True)
    ),
    "hospital-meter.csv": Example("A hospital's metered load.", lambda: studies.hospital_csv(_years()[1])),
    "model-before.csv": Example("A simulation of that hospital.", lambda: studies.simulation_csv(_years()[1])),
    "model-after.csv": Example(
        "The same with the project.", lambda: studies.simulation_csv(_years()[1], retrofitted=True)
    ),
    "logger-export.csv": Example("Meter data with no unit and two faults.", lambda: studies.logger_csv(_years()[1])),
    "tracking-sheet.csv": Example("Measures of “PECO lighting” under a provider's own headings.", _tracking_sheet),
}
