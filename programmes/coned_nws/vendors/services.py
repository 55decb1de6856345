"""Assigning a vendor, recording a verification, and signing an evaluation."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction
from django.urls import reverse

from calculations.records.packages.schema import Annex
from calculations.records.revision import FileRecord
from calculations.run import Progress
from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, Role, User
from mvportal.accounts.selectors import members, staff_of
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from programmes.coned_nws import access
from programmes.coned_nws.models import Assignment, Evaluation, Verification
from programmes.coned_nws.programme import PROGRAMME, SEASONS
from programmes.coned_nws.seasons.statements import statement_of
from programmes.coned_nws.vendors import selectors
from programmes.shared.annexes import sealed
from programmes.shared.locks import lock
from reviews.packages.scopes import Scope
from reviews.verdicts import Approved
from submissions.dossiers import Dossier
from submissions.models import Resource, Revision, Submission
from submissions.workflow.hand_offs import reviewers_of
from submissions.workflow.transitions import locked

RULE = "Performance Verification Plan, Verification Requirements"
STATEMENT = (
    "For the M&V vendor, I have assessed this season's readings, and find that the statement gives the project's "
    "performance as the Performance Verification Plan defines it."
)


def record_path(project: int) -> str:
    return reverse("coned_nws:verification", args=[project])


@transaction.atomic
def assign_vendor(project: Resource, vendor: Organisation | None, *, by: User) -> None:
    """None leaves the verification to the utility. An earlier vendor loses its access, and its records stay."""
    if not access.reviewed_projects(access.require_utility(by)).filter(pk=project.pk).exists():
        raise PermissionDenied
    if vendor and vendor not in selectors.vendors():
        raise Refusal(f"{vendor} is not an independent firm in this program.", code="wrong_kind", field="vendor")
    lock(project)
    if vendor == selectors.vendor_of(project.pk):
        return
    Assignment.objects.filter(project=project).delete()
    summary = f"M&V vendor: {vendor}" if vendor else "The utility verifies the project itself"
    event = record(project.chain, "vendor.assigned", summary, by=by)
    told = list(members(project.organisation, *FILING_ROLES))
    if vendor:
        Assignment.objects.create(project=project, vendor=vendor)
        told += members(vendor, Role.REVIEWER)
    body = "The M&V vendor verifies the project, and signs each season's evaluation before the utility approves it."
    notify(told, key=f"event:{event.pk}", subject=f"{project}. {summary}", body=body, path=record_path(project.pk))


def _own_vendor(project: int, user: User) -> Organisation:
    if not (selectors.verified_projects(user).filter(pk=project).exists() and (vendor := selectors.vendor_of(project))):
        raise PermissionDenied
    return vendor


def record_verification(
    project: Resource,
    *,
    by: User,
    activity: str,
    day: date,
    as_planned: bool,
    findings: str,
    measured_kw: Decimal | None = None,
    upload: File | None = None,
) -> Verification:
    """It is never edited: a later one of the same activity takes its place. The same one sent twice is kept once."""
    _own_vendor(project.pk, by)
    if day > clock.today():
        raise Refusal("Give a day that is not in the future.", field="day")
    if not findings.strip():
        raise Refusal("Say what you found.", field="findings")
    file = store_upload(upload, field="upload") if upload else None
    given = {"activity": activity, "day": day, "as_planned": as_planned, "measured_kw": measured_kw, "file": file}
    with transaction.atomic():
        lock(project)
        given |= {"findings": findings.strip(), "vendor": (vendor := _own_vendor(project.pk, by))}
        last = project.nws_verifications.last()
        if last and all(getattr(last, name) == value for name, value in given.items()):
            return last
        made = Verification(project=project, by=by, signer=f"{by.name}, {vendor}", **given)
        made.file_name = safe_name(upload.name or "") if upload else ""
        event = _keep(made, _verification_annex(made))
        told = [*staff_of(PROGRAMME, Role.REVIEWER), *members(project.organisation, *FILING_ROLES)]
        subject = f"{project}: the M&V vendor found it {'' if as_planned else 'not '}as planned"
        body = f"{made}, {long_date(day)}.\n\n{made.findings}"
        notify(told, key=f"event:{event}", subject=subject, body=body, path=record_path(project.pk))
    return made


def _verification_annex(made: Verification) -> Annex:
    facts = {
        "Recorded by": made.signer,
        "Day": long_date(made.day),
        "As planned": "Yes" if made.as_planned else "No",
        "Measured": "" if made.measured_kw is None else f"{made.measured_kw:,f} kW",
        "Findings": made.findings,
    }
    return Annex(
        name=f"coned-nws-verification-{made.project_id}-{made.project.nws_verifications.count() + 1}",
        title=f"M&V vendor: {made}",
        chain=f"coned-nws-verifications:{made.project_id}",
        facts=[(label, text) for label, text in facts.items() if text],
        files=[FileRecord(name=made.file_name, sha256=made.file.sha256, size=made.file.size)] if made.file else [],
    )


def _keep(made: Verification | Evaluation, annex: Annex) -> int:
    """Gives the id of the entry in its history."""
    made.annex_json, sha256 = sealed(annex)
    made.save()
    return record(annex.chain, "vendor.recorded", annex.title, by=made.by, annex=sha256).pk


@transaction.atomic
def evaluate(season: Submission, *, by: User, revision: int, concurs: bool, findings: str = "") -> Evaluation:
    """`revision` is the number of the one that they read."""
    current = locked(season)
    if not current.revision or current.kind_key not in SEASONS:
        raise PermissionDenied
    sent, project = current.revision, current.revision.content.resources[0].id
    vendor = _own_vendor(project, by)
    if sent.number != revision:
        raise Stale("The participant has filed a later revision. Read that one first.")
    if not (current.is_in_review or (current.decision and current.decision.revision_id == sent.pk)):
        raise Refusal("This season has been withdrawn.", code="wrong_state")
    if not concurs and not findings.strip():
        raise Refusal("Say what you object to.", code="reason_missing", field="findings")
    if concurs and not statement_of(Dossier.of_revision(sent)):
        raise Refusal("The season has no result to sign yet.", code="not_calculated")
    if concurs and not Verification.objects.filter(project=project, vendor=vendor).exists():
        raise Refusal("Record your verification of the project first.", code="not_verified", rule=RULE)
    if (last := selectors.evaluation_of(sent)) and (last.concurs, last.findings) == (concurs, findings.strip()):
        return last
    signer = f"{by.name}, {vendor}"
    made = Evaluation(revision=sent, vendor=vendor, by=by, signer=signer, concurs=concurs, findings=findings.strip())
    event = _keep(made, _evaluation_annex(made))
    told = [*reviewers_of(current), *members(current.organisation, *FILING_ROLES)]
    path = reverse("coned_nws:evaluation", args=[current.reference])
    notify(told, key=f"event:{event}", subject=f"{current}: {made}", body=made.findings or STATEMENT, path=path)
    return made


def _evaluation_annex(made: Evaluation) -> Annex:
    sent, dossier = made.revision, Dossier.of_revision(made.revision)
    figures = [each for line in dossier.lines for each in line.figures if each.calculated is not None]
    facts = {
        "By": f"{made.signer}, on {clock.long_moment(made.at)}",
        "Statement": STATEMENT if made.concurs else "",
        "Findings": made.findings,
        **{each.spec.label: each.spec.show(each.calculated or 0.0) for each in figures},
        "SHA-256 of the revision": sent.sha256,
    }
    return Annex(
        name=f"{sent.submission}-r{sent.number}-evaluation-{sent.nws_evaluations.count() + 1}",
        title=str(made),
        chain=f"coned-nws-evaluations:{sent.pk}",
        facts=[(label, text) for label, text in facts.items() if text],
    )


def ask_vendor(progress: Progress, revision: int) -> None:
    sent = Revision.objects.get(pk=revision)
    if vendor := selectors.vendor_of(sent.content.resources[0].id):
        notify(
            members(vendor, Role.REVIEWER),
            key=f"coned-nws-evaluate:{revision}",
            subject=f"To evaluate: {sent.title}",
            body=f"{sent.submission.organisation} has submitted its season. The utility waits for your signature.",
            path=reverse("coned_nws:evaluation", args=[sent.submission.reference]),
        )


def vendor_has_signed(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    """Where the vendor objects, the utility may still approve less than was claimed."""
    assert dossier.revision, "Only a revision is decided."
    if not (vendor := selectors.vendor_of(dossier.content.resources[0].id)):
        return
    if (evaluation := selectors.evaluation_of(dossier.revision)) is None:
        message = f"The project's M&V vendor, {vendor}, has not signed this season's evaluation."
        raise Refusal(message, code="vendor_unsigned", rule=RULE)
    project = dossier.content.resources[0]
    reduced = any(approved[project.id].get(key, claimed) < claimed for key, claimed in project.claimed.items())
    if not (evaluation.concurs or reduced):
        message = f"The M&V vendor objects, so approve less than is claimed, or deny it: {evaluation.findings}"
        raise Refusal(message, code="vendor_objects", rule=RULE)


def vendor_records(scope: Scope) -> Iterator[str]:
    projects = {
        each.id for sent in scope.revisions for each in sent.content.resources if sent.content.programme == PROGRAMME
    }
    if projects:
        yield from Verification.objects.filter(project__in=projects).values_list("annex_json", flat=True)
        yield from Evaluation.objects.filter(revision__in=scope.revisions).values_list("annex_json", flat=True)
