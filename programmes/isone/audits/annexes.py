"""A completed audit, as an audit package holds it and `mvportal verify` recomputes it."""

from collections.abc import Iterable

from calculations.records.canonical import digest
from calculations.records.packages.schema import Annex, AnnexFigure
from calculations.rulebooks.kinds import ValueSpec
from calculations.wording import long_date
from programmes.isone.audits.evaluation import performance_spec
from programmes.isone.models import Audit
from reviews.packages.scopes import Scope
from submissions.models import Calculation, Resource

_FOUND = ValueSpec(key="average_kw", label="Audited average", unit="kW", places=2, signed=True)


def annex_of(audit: Audit, calculations: list[Calculation]) -> Annex:
    values = {"Reported performance": audit.reported_mw, "Audited performance": audit.audited_mw}
    return Annex(
        name=f"isone-audit-{audit.pk}",
        title=str(audit),
        chain=audit.chain,
        facts=[
            ("Start of the audit window", long_date(audit.window_start)),
            *((label, "None" if mw is None else performance_spec().show(mw)) for label, mw in values.items()),
            ("What it found", audit.conclusion),
        ],
        files=list(dict.fromkeys(file for each in calculations for file in each.files)),
        requests={each.pk: digest(each.request_json) for each in calculations},
        figures=[_figure(audit, each) for each in calculations],
    )


def _figure(audit: Audit, calculation: Calculation) -> AnnexFigure:
    kw = calculation.result.values[_FOUND.key] if calculation.result else None
    return AnnexFigure(
        resource=audit.resource.name,
        spec=_FOUND,
        before=None,
        recorded=None if kw is None else _FOUND.rounded(kw),
        calculation=calculation.pk,
        place=[_FOUND.key],
    )


def completed_audits(scope: Scope) -> Iterable[str]:
    audits = Audit.objects.filter(state=Audit.State.COMPLETED, report__in=scope.revisions)
    if isinstance(scope.subject, Resource):
        audits = audits.filter(resource=scope.subject)
    return audits.order_by("pk").values_list("annex_json", flat=True)
