"""The sample, and what was found. Workers do the calculating."""

import math
import secrets
from collections.abc import Sequence
from decimal import Decimal

from django.core.files import File
from django.db import transaction

from calculations.records.canonical import digest
from calculations.records.figures import parts_of, valuation_request
from calculations.records.revision import FileRecord
from calculations.results import Values
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.jobs.services import retry
from mvportal.market.selectors import rules_for
from mvportal.refusals import Refusal
from reviews.audits.access import held, is_auditor, require
from reviews.audits.files import attach, stored
from reviews.audits.models import Audit, AuditFile
from reviews.audits.units import require_kilowatts
from reviews.double_claims.selectors import DISALLOWED, each_row_once, matches_of
from submissions.calculating.inputs import source_path
from submissions.calculating.requests import parameters_of
from submissions.calculating.services import request_calculation
from submissions.dossiers import Dossier
from submissions.models import Calculation


def measure_tables(audit: Audit) -> dict[int, FileRecord]:
    """The table `measures` of each calculation that counts for the resource, by the calculation's id."""
    return {
        table.calculation_id: FileRecord(name="calculated-measures.csv", sha256=table.file_id, size=table.file.size)
        for working in Dossier.of_revision(audit.decision.revision).workings
        if working.calculation and working.result and working.record.counts
        if working.record.resource == audit.resource_id or _names(working.result.values, audit.audited.name)
        for table in working.calculation.tables.all()
        if table.name == "measures"
    }


def _names(values: Values, resource: str) -> bool:
    return any(each["resource"] == resource for each in values.get("resources", []))


def sample_of(audit: Audit) -> Values | None:
    """The values of the draw, once it has been made."""
    result = audit.sample.result if audit.sample else None
    return result.values if result and not result.refused else None


@transaction.atomic
def draw_sample(audit: Audit, *, by: User, size: int | None = None, seed: str = "") -> Calculation:
    """An audit has one seed. A second draw can only enlarge the first, so nobody can draw until they like it."""
    current = _in_hand(audit, by)
    if not (tables := list(measure_tables(current).values())):
        raise Refusal("This resource has no table of measures. Enter the findings from a report.", code="no_measures")
    if size is not None and size < 1:
        raise Refusal("The size is a whole number above zero.", code="value_refused", field="size")
    if current.sample:
        _require_larger(current, size, seed.strip())
        request, summary = current.sample.request | {"size": size}, "Sample enlarged"
    else:
        request = _request("audit.sample", current) | {
            "measures": [source_path(table) for table in tables],
            "resource": current.audited.name,
            "seed": seed.strip() or secrets.token_hex(16),
            "size": size,
            "disallowed": _disallowed(current),
        }
        summary = f"Sample drawn, with a seed that {'the auditor' if seed.strip() else 'the portal'} chose"
    current.sample, current.findings = request_calculation(request, tables, None), None
    current.save(update_fields=["sample", "findings"])
    record(current.chain, "draw", summary, by=by, seed=request["seed"], size=size, **_named(current.sample))
    return current.sample


def _disallowed(audit: Audit) -> list[Values]:
    matches = each_row_once(matches_of(audit.decision.revision).filter(DISALLOWED, resource=audit.resource_id))
    rows = matches.order_by("position").values_list("row", flat=True)
    return [{name: row[name] for name in ("file", "sheet", "row")} for row in rows]


def _require_larger(audit: Audit, size: int | None, seed: str) -> None:
    drawn = sample_of(audit)
    if drawn is None:
        raise Refusal("A draw has already been ordered, and has given no sample yet.", code="already_drawn")
    if seed not in ("", drawn["seed"]):
        raise Refusal("The seed cannot be changed.", code="already_drawn", field="seed")
    if drawn["size"] == drawn["population"]:
        raise Refusal("The sample already has every measure.", code="already_drawn", field="size")
    if size is None or size <= drawn["size"]:
        raise Refusal(
            f"The sample has {drawn['size']:,} measures, and can only grow.", code="already_drawn", field="size"
        )


def upload_field_sheet(audit: Audit, upload: File, *, by: User) -> Calculation:
    """It takes the place of earlier findings. Every sheet stays on record."""
    require(audit, by, is_auditor)
    [sheet] = stored([upload], "upload")
    with transaction.atomic():
        current = _in_hand(audit, by)
        if not current.sample or not sample_of(current):
            raise Refusal("Draw the sample first.", code="no_sample")
        request = current.sample.request | {"method": "audit.inspect", "found": source_path(sheet)}
        if not current.part_of:
            request |= _valuing(current) | {"method": "audit.confirm", "other_parts": _other_parts(current)}
        attach(current, AuditFile.Purpose.FIELD_SHEET, [sheet])
        return _keep_findings(current, request, [*current.sample.files, sheet], "Field sheet uploaded", by)


def state_findings(
    audit: Audit,
    uploads: Sequence[File],
    *,
    by: User,
    summer_kw: Decimal,
    winter_kw: Decimal,
    summer_precision: Decimal | None = None,
    winter_precision: Decimal | None = None,
    unit_confirmed: bool = False,
) -> Calculation:
    """The whole resource's reductions, as the attached report of a state or an auditor gives them."""
    require(audit, by, is_auditor)
    if audit.part_of:
        raise Refusal("This is the fieldwork of another audit, and takes only a field sheet.", code="wrong_state")
    if not uploads:
        raise Refusal("Attach the report that gives these figures.", code="report_missing", field="uploads")
    given = {"summer_kw": summer_kw, "winter_kw": winter_kw}
    precisions = {"summer_precision": summer_precision, "winter_precision": winter_precision}
    figures = {name: float(value) for name, value in (given | precisions).items() if value is not None}
    if not all(map(math.isfinite, figures.values())):
        raise Refusal("Each figure must be a number.", code="value_refused")
    if not unit_confirmed:
        require_kilowatts(audit, figures)
    reports = stored(uploads, "uploads")
    with transaction.atomic():
        current = _in_hand(audit, by)
        attach(current, AuditFile.Purpose.REPORT, reports)
        request = _request("audit.stated", current) | _valuing(current) | figures
        return _keep_findings(current, request, reports, "Findings entered from a report", by)


@transaction.atomic
def run_again(audit: Audit, *, by: User) -> None:
    """For a calculation that a worker gave up on."""
    current = held(audit, by, is_auditor)
    for calculation in (current.sample, current.findings):
        if calculation and calculation.job:
            retry(calculation.job)


def _in_hand(audit: Audit, user: User) -> Audit:
    current = held(audit, user, is_auditor)
    if not current.conductor:
        raise Refusal("First assign the audit, or accept a state's.", code="not_assigned")
    return current


def _request(method: str, audit: Audit) -> Values:
    parameters = parameters_of(rules_for(audit.submission.programme, audit.year))
    year = str(audit.year)
    return {"method": method, "programme": audit.submission.programme, "year": year, "rule_parameters": parameters}


def _valuing(audit: Audit) -> Values:
    content = audit.decision.revision.content
    claimed = [spec.key for spec in content.values if spec.claimed and spec.key in audit.approved]
    return {
        "valuation": content.valuation,
        "details": valuation_request(content, audit.audited, [])["resource"],
        "approved": {key: float(audit.approved[key]) for key in claimed},
    }


def _other_parts(audit: Audit) -> list[Values]:
    dossier, sampled = Dossier.of_revision(audit.decision.revision), measure_tables(audit)
    others = [record for record in dossier.content.calculations if record.id not in sampled]
    results = {each.record.id: each.result for each in dossier.workings if each.record.id and each.result}
    return parts_of(dossier.content.model_copy(update={"calculations": others}), audit.audited, results) or []


def _keep_findings(audit: Audit, request: Values, files: list[FileRecord], summary: str, user: User) -> Calculation:
    audit.findings = request_calculation(request, files, None)
    audit.save(update_fields=["findings"])
    record(audit.chain, "findings", summary, by=user, files=files, **_named(audit.findings))
    return audit.findings


def _named(calculation: Calculation) -> Values:
    return {"calculation": calculation.pk, "request": digest(calculation.request_json)}
