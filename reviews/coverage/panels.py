from typing import Any

from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.coverage.selectors import COLUMNS, KINDS, matching_of, shares_in
from reviews.double_claims.selectors import measure_tables
from submissions import access
from submissions.dossiers import Dossier


def context_of(dossier: Dossier) -> dict[str, Any]:
    matching = matching_of(dossier)
    shares = shares_in(dossier.content, matching.totals) if matching and matching.totals else []
    return {"dossier": dossier, "matching": matching, "shares": shares, "kinds": KINDS, "columns": COLUMNS}


def of_a_revision(request: HttpRequest, dossier: Dossier) -> Panel | None:
    if not dossier.revision or not matching_of(dossier) or not (context := context_of(dossier))["shares"]:
        return None
    return Panel(
        "coverage/panel.html", context | {"names_shown": access.sees_files(signed_in(request), dossier.revision)}
    )


def on_the_workbench(request: HttpRequest, dossier: Dossier) -> Panel | None:
    """Without documents, the table of what the rows name says it all."""
    return of_a_revision(request, dossier) if getattr(matching_of(dossier), "documents", 0) else None


def beside_the_tasks(request: HttpRequest, dossier: Dossier) -> Panel | None:
    has_rows = dossier.submission.is_draft and measure_tables(dossier.content).exists()
    return Panel("coverage/card.html", {}) if has_rows else None
