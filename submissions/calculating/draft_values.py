"""Telling a provider when a draft's values move through no act of theirs."""

from django.db.models import QuerySet

from calculations import ENGINE_VERSION, first_engine
from calculations.records.moves import Figures, moves_between
from calculations.results import Result
from mvportal import clock
from mvportal.notices.services import notify
from submissions.dossiers import Dossier, ResourceValues, figures_of, line_of
from submissions.models import DraftValues, Submission
from submissions.workflow.hand_offs import providers_of

_UPGRADED = "The portal was upgraded"


def hold_for_upgrade(draft: Submission) -> None:
    """Keep the values that the draft showed under its earlier engine. Call it before its results are replaced."""
    noted = DraftValues.objects.filter(submission=draft).first()
    if noted is None:
        noted = DraftValues(submission=draft, values=_as_shown(Dossier.of_draft(draft)))
    noted.before_upgrade, noted.upgraded_to = noted.values, ENGINE_VERSION
    noted.recalculating_because = _UPGRADED
    noted.save()


def _as_shown(dossier: Dossier) -> Figures:
    """For a draft whose values were never noted, as those of release 89eef69 were not."""
    content = dossier.content

    def then(line: ResourceValues) -> ResourceValues:
        if not (line.parts and line.request and content.valuation in first_engine.METHODS):
            return line
        return line_of(content, line.resource, line.request, Result(**first_engine.result_of(line.request)))

    from_first = any(result.engine_version == first_engine.VERSION for result in dossier.results.values())
    return figures_of(map(then, dossier.lines) if from_first else dossier.lines)


def hold_for_parameter(drafts: QuerySet[Submission], label: str) -> None:
    """Keep the values that the drafts have now. Call it in the transaction that changes the parameter."""
    settled = DraftValues.objects.filter(submission__in=drafts.values("pk"), recalculating_because="")
    settled.update(recalculating_because=f"The operator changed “{label}”")


def note_values(draft: Submission) -> None:
    """Under the submission's lock. Nothing happens until it has all its results, from today's engine."""
    waiting = draft.analyses.filter(calculation__isnull=False).exclude(calculation__engine_version=ENGINE_VERSION)
    if not draft.is_unsent or not draft.kind.valuation or waiting.exists():
        return
    dossier, noted = Dossier.of_draft(draft), DraftValues.objects.filter(submission=draft).first()
    values = figures_of(dossier.lines)
    if noted and noted.recalculating_because:
        _tell(dossier, noted, values)
    settled = {"values": values, "noted_at": clock.now(), "recalculating_because": ""}
    DraftValues.objects.update_or_create(submission=draft, defaults=settled)


def _tell(dossier: Dossier, noted: DraftValues, values: Figures) -> None:
    draft = dossier.submission
    if moves := moves_between(dossier.content, noted.values, values):
        paragraphs = (
            f"{noted.recalculating_because}, so “{draft.title}” was calculated again.",
            "\n".join(map(str, moves)),
            "Your claims are as you entered them. Check them, and the findings, before an officer certifies.",
        )
        notify(
            providers_of(draft),
            key=f"recalculated:{draft}:{noted.noted_at.isoformat()}",
            subject=f"{draft}: a calculated value has changed",
            body="\n\n".join(paragraphs),
            path=draft.get_absolute_url(),
        )
