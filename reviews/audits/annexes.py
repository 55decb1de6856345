"""A finalized audit as packages hold it."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal

from calculations.calendars.eastern import eastern_date
from calculations.records.canonical import digest
from calculations.records.packages.schema import Annex, AnnexFigure
from calculations.rulebooks.kinds import ValueSpec
from calculations.wording import long_date
from mvportal import clock
from reviews.audits.drafts import cautions
from reviews.audits.models import Audit, Outcome, Reply
from reviews.packages.scopes import Scope
from submissions.models import Calculation, Resource


def figures_of(audit: Audit) -> list[AnnexFigure]:
    """Approved beside confirmed. Empty until the findings have been calculated."""
    result = audit.findings.result if audit.findings else None
    if not audit.findings or not result or result.refused:
        return []
    if audit.part_of:
        return [_reduction(audit, audit.findings.pk, season) for season in ("summer", "winter")]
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


def _reduction(audit: Audit, findings: int, season: str) -> AnnexFigure:
    spec = ValueSpec(
        key=f"{season}_kw", label=f"Reduction of the measures in {season}", unit="kW", places=2, signed=True
    )
    return AnnexFigure(
        resource=audit.audited.name,
        spec=spec,
        before=spec.rounded(audit.found[f"{season}_claimed_kw"]),
        recorded=spec.rounded(audit.found[spec.key]),
        calculation=findings,
        place=[spec.key],
    )


def effect_of(audit: Audit, finalised_at: datetime) -> str:
    """Manual 18B §6.1."""
    if audit.part_of:
        return "These findings set no value by themselves. The audit that they are part of takes them in."
    start = long_date(audit.year.start)
    if eastern_date(finalised_at) < audit.year.start:
        return f"Finalized before {start}, the confirmed values are the final values for {audit.year}."
    return f"Finalized once {audit.year} has started, the confirmed values set any further shortfall, back to {start}."


def annex_of(audit: Audit, conclusion: str, finalised_at: datetime) -> Annex:
    calculations: list[Calculation] = [each for each in (audit.sample, audit.findings) if each and each.result]
    files = [file for each in calculations for file in each.files] + [each.record for each in audit.files.all()]
    drafts = audit.requests.exclude(findings=None)
    facts = [
        ("Audited", str(audit.decision.revision)),
        ("Reason", audit.reason),
        ("Conducted by", audit.conductor),
        ("Finalized", clock.long_moment(finalised_at)),
        ("Effect", effect_of(audit, finalised_at)),
        ("Conclusion", conclusion),
        *(("Caution", each) for each in cautions(audit)),
        *(("The provider’s answer", each.text) for each in Reply.objects.filter(request__in=drafts) if each.text),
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
