"""A provider's answer on its contested sites, and the operator's reading of each letter (Schedule 6 §A-1(3))."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import datetime

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from calculations.wording import counted, listed
from mvportal import clock
from mvportal.accounts.models import Role, User
from mvportal.accounts.selectors import staff_of
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.pjm_dr.models import Letter, Settlement, Site
from programmes.pjm_dr.plans.comparing import contested, deadline_of, lock_year
from programmes.pjm_dr.programme import PROGRAMME, ROLES
from submissions.models import Submission
from submissions.states import State
from submissions.workflow import permissions
from submissions.workflow.conditions import missed
from submissions.workflow.hand_offs import providers_of


def contested_sites(plan: Submission) -> QuerySet[Site]:
    return contested(Site.objects.filter(revision=plan.revision_id or 0))


def last_settlement(plan: Submission) -> Settlement | None:
    return Settlement.objects.filter(revision=plan.revision_id or 0).select_related("calculation__job").last()


def is_unsettled(site: Site, kept: dict[int, bool]) -> bool:
    """Whether it has no outcome, or was kept on a letter that has since been rejected. It tells nothing of others'."""
    return site.number not in kept or (kept[site.number] and not site.supported)


@contextmanager
def _answering(plan: Submission, numbers: Collection[int], at: datetime) -> Iterator[list[Site]]:
    with transaction.atomic():
        lock_year(plan.year)
        plan = Submission.objects.get(pk=plan.pk)
        if plan.state == State.WITHDRAWN:
            raise Refusal("This plan is withdrawn.", code="wrong_state")
        if (due := deadline_of("support_letters_due", plan)).passed(at):
            raise missed(due)
        sites = [site for site in contested_sites(plan) if site.number in numbers]
        if not sites or len(sites) != len(set(numbers)):
            raise Refusal("Choose one or more of the sites that are contested.", code="not_contested", field="sites")
        if conceded := [site for site in sites if site.conceded]:
            raise Refusal(f"You have given up {listed(conceded)}.", code="conceded", field="sites")
        yield sites


def file_letter(
    plan: Submission, numbers: Collection[int], upload: File, *, by: User, at: datetime | None = None
) -> None:
    """One letter can speak for several sites. `at` is when the request arrived."""
    if not permissions.provider(plan, by):
        raise PermissionDenied
    at, file, name = at or clock.now(), store_upload(upload, field="letter"), safe_name(upload.name or "")
    with _answering(plan, numbers, at) as sites:
        for site in sites:
            Letter.objects.get_or_create(site=site, file=file, defaults={"name": name, "received_at": at})
        summary = f"Letter of support filed for {counted(len(sites), 'site')}"
        detail = {"sites": sorted(numbers), "name": name, "sha256": file.pk, "received_at": at}
        event = record(plan.chain, "sites.letter", summary, by=by, **detail)
        notify(
            filter(ROLES.is_operator, staff_of(PROGRAMME, Role.REVIEWER)),
            key=f"event:{event.pk}",
            subject=f"{plan}: {summary}",
            body=f"{plan.organisation} has filed a letter for {listed(sites)}. Accept or reject it.",
            path=reverse("pjm_dr:auction", args=[plan.auction_id]),
        )


def concede(plan: Submission, numbers: Collection[int], *, by: User, at: datetime | None = None) -> None:
    """Say that no letter will come, so that nobody waits for one."""
    if not permissions.provider(plan, by):
        raise PermissionDenied
    with _answering(plan, numbers, at or clock.now()) as sites:
        # Letters to two providers cost both the site. Taking one back would let them agree on who keeps it.
        if supported := [site for site in sites if site.supported or site.awaits_assessment]:
            raise Refusal(f"You have filed a letter for {listed(supported)}.", code="has_letter", field="sites")
        for site in sites:
            site.conceded = True
        Site.objects.bulk_update(sites, ["conceded"], batch_size=500)
        record(plan.chain, "sites.conceded", f"Gave up {counted(len(sites), 'site')}", by=by, sites=sorted(numbers))


@transaction.atomic
def assess(letter: Letter, *, accepted: bool, by: User, reason: str = "") -> None:
    """It can be assessed again. The sites must then be settled again too."""
    ROLES.require_operator(by)
    site, plan = letter.site, letter.site.revision.submission
    if not accepted and not reason.strip():
        raise Refusal("Say why the letter is rejected. The provider reads this.", code="reason_missing", field="reason")
    lock_year(plan.year)
    Letter.objects.filter(pk=letter.pk).update(accepted=accepted, reason=reason.strip())
    summary = f"Letter for site {site.number} {'accepted' if accepted else 'rejected'}"
    event = record(plan.chain, "sites.assessed", summary, by=by, sha256=letter.file_id, reason=reason.strip())
    if not accepted:
        notify(
            providers_of(plan),
            key=f"event:{event.pk}",
            subject=f"{plan}: a letter of support was rejected",
            body=f"The letter for {site} was rejected: {reason.strip()}\n\nYou may file another until the deadline.",
            path=reverse("pjm_dr:sites", args=[plan.reference]),
        )
