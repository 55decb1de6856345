from calculations.run import Progress
from mvportal import clock
from mvportal.documents.pdf import render_pdf
from mvportal.files.services import store
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from submissions.draft_copies.models import DraftCopy
from submissions.draft_copies.services import state_of


def make(progress: Progress, copy: int) -> None:
    unmade = DraftCopy.objects.filter(pk=copy, file=None)
    if not (found := unmade.select_related("submission").first()):
        return
    dossier, now = Dossier.of_draft(found.submission), clock.now()
    findings = findings_for(dossier)
    if found.format == DraftCopy.Format.WORD:
        from submissions.draft_copies.word import as_word

        made = as_word(dossier, findings, now)
    else:
        context = {"dossier": dossier, "content": dossier.content, "findings": findings, "made_at": now}
        made = render_pdf("draft_copies/document.html", context | {"paper": {"label": dossier.content.kind_label}})
    unmade.update(file=store(made), shows=state_of(dossier), made_at=now)
