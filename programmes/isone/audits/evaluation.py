"""Working out what an audit finds, from the month's reported data or from the ISO's own."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from calculations.calendars.eastern import eastern_date
from calculations.engine import calculate
from calculations.records.canonical import canonical
from calculations.records.revision import FileRecord
from calculations.results import Result, Values
from calculations.rulebooks.kinds import ValueSpec
from calculations.rulebooks.loader import rulebook
from mvportal.market.selectors import rules_for
from mvportal.refusals import Refusal
from programmes.isone.models import Audit
from programmes.isone.months import system_load
from programmes.isone.plans.approved import Plans, waives_load_reporting
from programmes.isone.programme import MONTHLY, PROGRAMME
from reviews.values.facts import Figures
from reviews.values.selectors import value_in_force
from submissions.calculating.requests import parameters_of
from submissions.dossiers import Dossier
from submissions.models import Calculation, Revision

Job = tuple[Values, list[FileRecord]]
"""A request, and the files that it names."""


def performance_spec() -> ValueSpec:
    return rulebook(PROGRAMME).kinds[MONTHLY].values[0]


def reported_mw(audit: Audit, report: Revision | None) -> Decimal | None:
    """The value in force or, while the report is in review, the claim."""
    if report is None:
        return None
    key = performance_spec().key
    value = value_in_force(audit.resource, MONTHLY, report.submission.occasion)
    if value.approval and value.approval.revision == report.pk:
        return value.get(key)
    return next(each.claimed.get(key) for each in report.content.resources if each.id == audit.resource_id)


def from_report(audit: Audit, report: Revision) -> Iterator[Job]:
    """The report's own files and inputs, under the parameters and the system load that hold now."""
    for working in Dossier.of_revision(report).workings:
        request = dict(working.record.request or {})
        rows = working.result.values.get("resources", []) if working.result else []
        if working.record.resource == audit.resource_id or any(row["resource"] == audit.resource.name for row in rows):
            for name in ("method", "month", "await_system_load"):
                request.pop(name, None)
            if "measures" not in request:  # With measures, it is that of their load shapes' year.
                request.pop("system_load", None)
            named = canonical(request)
            yield _completed(audit, request, [file for file in working.record.files if file.sha256 in named])


def from_own_data(audit: Audit, sources: dict[str, Values], files: list[FileRecord]) -> Job:
    """`sources` are the ISO's files, by input: `measures` for efficiency, and otherwise `meter` and `facility_load`."""
    resource, plans = audit.resource, Plans([audit.resource_id])
    request: Values = {name: [source] for name, source in sources.items()}
    if "measures" in sources:
        return _completed(audit, request | {"justified_documents": sorted(plans.justified(resource.pk))}, files)
    request["net_supply_capable"] = resource.details.get("net_supply_capable")
    request["load_reporting_waived"] = waives_load_reporting(plans.approval(resource.pk, audit.month.year), resource.pk)
    return _completed(audit, request, files)


def _completed(audit: Audit, request: Values, files: list[FileRecord]) -> Job:
    resource_type = audit.resource.details["resource_type"]
    request = request | {
        "method": "isone.audit",
        "window_start": audit.window_start.isoformat(),
        "requested_on": eastern_date(audit.requested_at).isoformat(),
        "resource": audit.resource.name,
        "resource_type": resource_type,
        "rule_parameters": parameters_of(rules_for(PROGRAMME, audit.month.year)),
    }
    if resource_type == "on_peak" or "measures" in request:
        return request, files
    if (load := system_load.in_force(audit.month.first)) is None:
        raise Refusal(f"Publish the system load of {audit.month.name} first.", code="no_system_load")
    return request | {"system_load": load.calculation.request["system_load"]}, [*files, *load.calculation.files]


@dataclass
class Evaluation:
    audit: Audit

    @cached_property
    def calculations(self) -> list[Calculation]:
        return list(self.audit.calculations.select_related("job").prefetch_related("tables").order_by("pk"))

    @property
    def pending(self) -> bool:
        return any(each.pending for each in self.calculations)

    @cached_property
    def valuation(self) -> Result | None:
        """§18.2.1: the assets together. None until every calculation has a result that can be used."""
        results = [each.result for each in self.calculations if each.result and not each.result.refused]
        if not results or len(results) < len(self.calculations):
            return None
        parts = [result.values | {"label": "Audited assets"} for result in results]
        request = {"method": "isone.month_value", "programme": PROGRAMME, "year": str(self.audit.month.year)}
        return calculate(request | {"parts": parts, "rule_parameters": self.calculations[0].request["rule_parameters"]})

    @property
    def figures(self) -> Figures:
        """The month's values by the audit's own data, whose net supply and losses need not be the report's."""
        found = self.valuation.values if self.valuation else {}
        specs = rulebook(PROGRAMME).kinds[MONTHLY].values
        return {spec.key: None if found.get(spec.key) is None else spec.rounded(found[spec.key]) for spec in specs}

    @property
    def audited_mw(self) -> Decimal | None:
        return self.figures[performance_spec().key]
