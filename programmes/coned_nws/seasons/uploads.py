"""The participant's uploads through a season. The first one starts the season's draft."""

from collections.abc import Sequence

from django.core.files import File
from django.db import transaction

from calculations.methods.nws import sections
from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation, User
from mvportal.locks import hold
from mvportal.refusals import Refusal
from programmes.coned_nws.programme import PROGRAMME
from programmes.coned_nws.projects.agreements import agreement_for
from programmes.coned_nws.selectors import season_of
from submissions.drafts.analyses import add_analysis
from submissions.drafts.attachments import OF_THE_BYTES, attach
from submissions.drafts.editing import editing
from submissions.drafts.starting import start_submission
from submissions.models import Analysis, Resource, Submission
from submissions.occasions import Occasion
from submissions.resources import require_filer


def add_readings(
    project: Resource, year: int, uploads: Sequence[File], *, by: User, slot: str = "meter", invert: bool | None = None
) -> Submission:
    """The files join those that are there, and are read as the last of those is, unless `invert` says otherwise."""
    require_filer(by, project.organisation, PROGRAMME)
    season = _opened(project, year, by)
    analysis = _analysis(season, project, by)
    last = analysis.attachments.filter(slot=slot).last()
    kept = {name: value for name, value in last.options.items() if name not in OF_THE_BYTES} if last else {}
    options = kept | ({} if invert is None else {"invert": invert})
    attach(season, slot, uploads, by=by, analysis=analysis, options=options)
    return season


def set_sign(season: Submission, *, invert: bool, by: User) -> None:
    """Read every file of the main meter with its sign reversed, or every one as it stands."""
    with editing(season, by) as draft:
        for attachment in draft.attachments.filter(slot="meter"):
            attachment.options.pop("invert", None)
            attachment.options |= {"invert": True} if invert else {}
            attachment.save(update_fields=["options"])


@transaction.atomic
def _opened(project: Resource, year: int, user: User) -> Submission:
    hold(Organisation.objects.filter(pk=project.organisation_id))
    if season := season_of(project, year):
        return season
    if not (agreement := agreement_for(project.pk, year)):
        message = f"The utility has confirmed no agreement for {project} in {year}."
        raise Refusal(message, code="no_agreement", rule=sections.AGREEMENT)
    kind, occasion = project.book.kinds[agreement.season_kind], Occasion(PROGRAMME, DeliveryYear(year))
    title = f"{project}, summer {year}"
    return start_submission(project.organisation, kind, occasion, by=user, title=title, resources=[project])


def _analysis(season: Submission, project: Resource, user: User) -> Analysis:
    with editing(season, user) as draft:
        claim = draft.claims.get(resource=project)
        return claim.analyses.first() or add_analysis(draft, draft.kind.methods[0], claim, by=user)
