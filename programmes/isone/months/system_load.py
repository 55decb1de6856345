"""The operator uploads a month's system load, looks at the Seasonal Peak Hours that it gives, and publishes it."""

from datetime import date

from django.core.files import File
from django.db import transaction

from calculations.methods.isone.months import Month
from calculations.records.revision import FileRecord
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.accounts.selectors import members
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import SET_UP, record
from mvportal.market.selectors import rules_for
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.isone.access import is_iso, require
from programmes.isone.models import Screening, SystemLoad
from programmes.isone.programme import PROGRAMME
from submissions.calculating.inputs import source_path
from submissions.calculating.requests import parameters_of
from submissions.calculating.services import request_calculation
from submissions.models import Resource

RULE = "M-MVDR §2.1"


def in_force(month: date) -> SystemLoad | None:
    published = SystemLoad.objects.filter(month=month, published_at__isnull=False).select_related("calculation")
    return published.defer("calculation__result_json").order_by("published_at", "pk").last()


def is_outdated(used: list[Values] | None, load: SystemLoad) -> bool:
    """Whether a request with the system load `used` would have other hours under `load`."""
    if used == load.calculation.request["system_load"]:
        return False
    earlier = SystemLoad.objects.filter(month=load.month, published_at__isnull=False).select_related("calculation")
    return not any(each.calculation.request["system_load"] == used and _hours(each) == _hours(load) for each in earlier)


def _hours(load: SystemLoad) -> list[str]:
    result = load.calculation.result
    return [hour["start"] for hour in result.values["hours"]] if result else []


def stored_source(upload: File, options: Values, *, field: str) -> tuple[FileRecord, Values]:
    """Keep an upload, and name it as a request does."""
    stored = store_upload(upload, field=field)
    file = FileRecord(name=safe_name(upload.name or ""), sha256=stored.sha256, size=stored.size)
    return file, {"path": source_path(file), **{name: value for name, value in options.items() if value}}


def upload_system_load(day: date, upload: File, *, by: User, options: Values | None = None) -> SystemLoad:
    """For the month that holds `day`. `options` say how the file is read."""
    require(is_iso(by))
    month = Month.holding(day)
    rules = rules_for(PROGRAMME, month.year)
    _require_ready(month, rules)
    file, source = stored_source(upload, options or {}, field="file")
    request = {"method": "isone.seasonal_peak_hours", "month": str(month), "system_load": [source]}
    with transaction.atomic():
        calculation = request_calculation(request | {"rule_parameters": parameters_of(rules)}, [file], None)
        return SystemLoad.objects.create(month=month.first, calculation=calculation, uploaded_by=by)


def _require_ready(month: Month, rules: Rules) -> None:
    if not (season := month.season(rules)):
        raise Refusal(f"{month.name} has no performance hours.", code="out_of_season", rule=RULE, field="month")
    if month.last >= clock.today():
        raise Refusal(f"{month.name} is not over yet.", code="month_not_over", field="month")
    if rules.get(f"{season[0]}_peak_forecast_mw") is None:
        message = f"First have the administrator enter the {season[0]}'s 50/50 peak forecast for {month.year}."
        raise Refusal(message, code="parameter_missing", rule=RULE, field="month")


@transaction.atomic
def publish_system_load(load: SystemLoad, *, by: User) -> None:
    """Drafts take it up by themselves. A submitted report is frozen, so its provider is told to revise it."""
    require(is_iso(by))
    current = SystemLoad.objects.select_for_update(no_key=True).get(pk=load.pk)
    if current.published_at:
        return
    if (result := current.calculation.result) is None or result.refused:
        raise Refusal("Only a file that has been read without an error can be published.", code="not_calculated")
    replaced, current.published_at = in_force(current.month), clock.now()
    current.save(update_fields=["published_at"])
    hours = result.values["seasonal_peak_hours"]
    files = [file.sha256 for file in current.calculation.files]
    record(SET_UP, "isone.system_load", f"Published: {current}", by=by, seasonal_peak_hours=hours, sha256=files)
    Screening.objects.filter(revision__submission__month=current.month).delete()
    if replaced is None or _hours(replaced) != _hours(current):
        _tell_providers(current, hours)


def _tell_providers(load: SystemLoad, hours: int) -> None:
    seasonal = Resource.objects.filter(programme=PROGRAMME, details__resource_type="seasonal_peak")
    body = (
        f"Seasonal Peak Hours in {load.month:%B %Y}: {hours or 'none, so On-Peak Hours are used'}.\n\n"
        "If you have already submitted the month for a metered Seasonal Peak resource, revise that report."
    )
    for provider in Organisation.objects.filter(pk__in=seasonal.values("organisation")):
        told = {"subject": f"{load} is published", "body": body, "path": load.get_absolute_url()}
        notify(members(provider, *FILING_ROLES), key=f"isone-system-load:{load.pk}", **told)
