"""Double claims and evidence on the shared pages. Matches are on reviewers' pages only."""

from django.db.models import Count
from django.http import HttpRequest

from calculations.methods.evidence.names import EVIDENCE
from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.double_claims import evidence, selectors
from reviews.double_claims.models import Match, Register
from submissions.dossiers import Dossier
from submissions.workflow import permissions

_COLUMNS = (selectors.BLOCKING, selectors.OPEN & ~selectors.BLOCKING, selectors.DISALLOWED)


def double_claims(request: HttpRequest, dossier: Dossier) -> Panel | None:
    if not (revision := dossier.revision) or not selectors.measure_tables(dossier.content).exists():
        return None
    register = Register.objects.filter(revision=revision, searched_at__isnull=False).first()
    ever_matched = register and Match.objects.filter(revision=revision).exists()
    matches = selectors.matches_of(revision) if ever_matched else Match.objects.none()
    found = matches.exists()
    columns = [selectors.stakes(matches.filter(condition)) for condition in _COLUMNS] if found else []
    lines = [(each.name, [column.get(each.id) for column in columns]) for each in dossier.content.resources]
    context = {"register": register, "found": found, "lines": [line for line in lines if any(line[1])]}
    job = None if register else selectors.search_job(revision)
    return Panel("double_claims/summary.html", context | {"revision": revision, "job": job})


def discretion(request: HttpRequest, dossier: Dossier) -> Panel | None:
    rivals = Match.objects.filter(revision__submission=dossier.submission, relation=Match.Relation.RIVAL)
    return Panel("double_claims/discretion.html", {}) if rivals.exists() else None


def evidence_for_provider(request: HttpRequest, dossier: Dossier) -> Panel | None:
    return _evidence(dossier, among_providers=False)


def evidence_for_reviewer(request: HttpRequest, dossier: Dossier) -> Panel | None:
    return _evidence(dossier, among_providers=permissions.operator(dossier.submission, signed_in(request)))


def _evidence(dossier: Dossier, *, among_providers: bool) -> Panel | None:
    if not (coverages := evidence.coverages_of(dossier.content)):
        return None
    context = {
        "unfinished": next((each.job for each in coverages if each.values is None), None),
        "labels": EVIDENCE.values(),
        "resources": evidence.covered(dossier.content, coverages),
        "unusual": evidence.unusual_within(coverages),
        "unlike_others": evidence.unusual_among_providers(dossier, coverages) if among_providers else [],
        "with_gaps": [each for each in coverages if each.gaps_id],
    }
    return Panel("double_claims/evidence.html", context)


def rows_in_question(request: HttpRequest, dossier: Dossier) -> Panel | None:
    """A draft shows them too, since a correction is where they are taken out."""
    asked = Match.objects.filter(revision__submission=dossier.submission, asked_at__isnull=False)
    counts = asked.values_list("revision__number").annotate(Count("position", distinct=True))
    found = list(counts.order_by("-revision__number"))
    return Panel("double_claims/asked.html", {"counts": found}) if found else None


def link_from_queue(request: HttpRequest) -> Panel:
    return Panel("double_claims/link.html", {})
