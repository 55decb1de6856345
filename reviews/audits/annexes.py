"""A finalized audit as packages hold it."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal

from calculations.calendars.eastern import eastern_date
from calculations.records.canonical import digest
from calculations.records.packages.schema import Annex, AnnexFigure
from calculations.wording import long_date
from mvportal import clock
from reviews.audits.models import Audit, Outcome
from reviews.packages.scopes import Scope
from submissions.models import Calculation, Resource


def figures_of(audit: Audit) -> list[AnnexFigure]:
    """Approved beside confirmed. Empty until the findings have been calculated."""
    result = audit.findings.result if audit.findings else None
    if not audit.findings or not result or result.refused:
        return []
    confirmed: dict[str, float] = result.values["confirmed"]
    return [
        AnnexFigure(
            resource=audit.audited.name,
            spec=spec,
            before=spec.rounded(audit.approved.get(spec.key, Decimal(0))),
            recorded=spec.rounded(confirmed[spec.key]),
            calculation=audit.findings.pk,
            place=["confirmed", spec.key],
        )
        for spec in audit.decision.revision.content.values
        if spec.key in confirmed
    ]


def effect_of(audit: Audit, finalised_at: datetime) -> str:
    """Manual 18B §6.1."""
    start = long_date(audit.year.start)
    if eastern_date(finalised_at) < audit.year.start:
        return f"Finalized before {start}, the confirmed values are the final values for {audit.year}."
    return f"Finalized once {audit.year} has started, the confirmed values set any further shortfall, back to {start}."


def annex_of(audit: Audit, conclusion: str, finalised_at: datetime) -> Annex:
    calculations: list[Calculation] = [each for each in (audit.sample, audit.findings) if each and each.result]
    files = [file for each in calculations for file in each.files] + [each.record for each in audit.files.all()]
    facts = [
        ("Audited", str(audit.decision.revision)),
        ("Reason", audit.reason),
        ("Conducted by", audit.conductor),
        ("Finalized", clock.long_moment(finalised_at)),
        ("Effect", effect_of(audit, finalised_at)),
        ("Conclusion", conclusion),
    ]
    return Annex(
        name=audit.reference,
        title=f"Audit {audit} of {audit.audited.name}, {audit.year}",
        chain=audit.chain,
        facts=facts,
        files=list(dict.fromkeys(files)),
        requests={each.pk: digest(each.request_json) for each in calculations},
        figures=figures_of(audit),
    )


def finalised_audits(scope: Scope) -> Iterable[str]:
    outcomes = Outcome.objects.filter(audit__decision__revision__in=scope.revisions)
    if isinstance(scope.subject, Resource):
        outcomes = outcomes.filter(audit__resource=scope.subject)
    return outcomes.order_by("pk").values_list("annex_json", flat=True)
