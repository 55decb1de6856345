"""The register, as a draft sees it."""

from typing import Any

from mvportal.web.panels import Panel
from submissions.dossiers import Dossier
from submissions.models import Analysis
from submissions.register.models import Draw
from submissions.register.selectors import current_version, drawn_version, measures_slot, register_of


def drawing(analysis: Analysis, **_: Any) -> Panel | None:
    if not measures_slot(analysis.offer):
        return None
    register = register_of(analysis.submission.organisation, analysis.submission.programme)
    context: dict[str, Any] = {"register": register, "current": (current := current_version(register))}
    if current:
        context["drawn"] = drawn_version(analysis)
        context["draw"] = Draw.objects.filter(analysis=analysis).select_related("job").first()
    return Panel("register/drawing.html", context)


def newer_version(dossier: Dossier, **_: Any) -> Panel | None:
    draft = dossier.submission
    offers = (draft.book.methods[record.offer] for record in dossier.content.calculations)
    if not draft.is_unsent or not any(map(measures_slot, offers)):
        return None
    if not (current := current_version(register_of(draft.organisation, draft.programme))):
        return None
    drawn = ((each, drawn_version(each)) for each in draft.analyses.all() if measures_slot(each.offer))
    behind = [(analysis, version) for analysis, version in drawn if version and version != current]
    return Panel("register/newer.html", {"behind": behind, "current": current}) if behind else None
