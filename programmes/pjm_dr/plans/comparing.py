"""Finding the sites that several providers name for one delivery year, and telling them (Schedule 6 §A-1(3)).

A provider learns only that a site of its own is also in somebody's plan, and only once filing has closed: before that,
it could file a list of sites just to learn which of them its competitors have.
"""

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.urls import reverse

from calculations.calendars.deadlines import Deadline
from calculations.methods.demand.claims import SiteKeys, same_sites
from calculations.run import Progress
from calculations.wording import counted, long_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Role
from mvportal.accounts.selectors import staff_of
from mvportal.history.services import record
from mvportal.notices.services import notify
from programmes.pjm_dr.models import Comparison, Settlement, Site
from programmes.pjm_dr.programme import PLAN, PROGRAMME, ROLES
from programmes.pjm_dr.results import finished_calculation, rows_of
from submissions.deadlines import Deadlines
from submissions.models import Revision, Submission
from submissions.occasions import Occasion
from submissions.states import State
from submissions.workflow.conditions import LAPSE_GRACE
from submissions.workflow.hand_offs import providers_of

RULE = "RAA Schedule 6 §A-1(3)"
_CLOCK = ("plan_due", "duplicates_notice_due", "support_letters_due", "decision_due")
_COPIED = ("zone", "customer", "address", "account", *SiteKeys._fields)


def deadline_of(name: str, plan: Submission, deadlines: Deadlines | None = None) -> Deadline:
    """With the provider's waiver, if it has one."""
    due = (deadlines or Deadlines()).named(name, plan.occasion, plan.organisation_id)
    assert due, "A plan is filed for an auction, from which all its deadlines count."
    return due


def clock_of(auction: Occasion, provider: int | None = None, deadlines: Deadlines | None = None) -> list[Deadline]:
    deadlines = deadlines or Deadlines()
    return [due for name in _CLOCK if (due := deadlines.named(name, auction, provider))]


def _submitted() -> QuerySet[Submission]:
    return Submission.objects.filter(programme=PROGRAMME, kind_key=PLAN.key, revision__isnull=False)


def plans_in_play(year: DeliveryYear) -> list[Submission]:
    """All that were submitted, but for those withdrawn before their sites were settled or denied before filing closed.

    A later denial frees nothing, or the outcome would depend on the order in which plans are decided.
    """
    settled = Exists(Settlement.objects.filter(revision=OuterRef("revision")))
    plans = _submitted().filter(year=year).exclude(~settled, state=State.WITHDRAWN)
    plans = plans.select_related("auction", "organisation", "decision").defer("decision__findings")
    return [plan for plan in plans.order_by("pk") if not _denied_early(plan)]


def _denied_early(plan: Submission) -> bool:
    decision = plan.decision
    return bool(decision and decision.revision_id == plan.revision_id and decision.leaves_time_to_correct)


def filing_closed(plan: Submission, deadlines: Deadlines) -> bool:
    due = deadlines.named(PLAN.file_by, plan.occasion)
    return bool(due and due.passed(clock.now() - LAPSE_GRACE))


def is_live(plan: Submission) -> bool:
    """What was decided for an auction that has opened is not reopened by a later auction's plans."""
    return plan.is_in_review or bool(plan.auction and clock.today() < plan.auction.opens)


def _fingerprint(plans: list[Submission]) -> dict[str, bool]:
    deadlines = Deadlines()
    return {str(plan.revision_id): filing_closed(plan, deadlines) for plan in plans}


def is_compared(year: DeliveryYear) -> bool:
    """Whether every plan in play has been compared with every other."""
    done = Comparison.objects.filter(year=year).values_list("plans", flat=True).first()
    return (done or {}) == _fingerprint(plans_in_play(year))


def lock_year(year: DeliveryYear) -> Comparison:
    """For whatever weighs one record of the year against the others: contests, accounts and overlapping events."""
    return Comparison.objects.select_for_update().get_or_create(year=year)[0]


def contested(sites: QuerySet[Site]) -> QuerySet[Site]:
    """Those whose provider has been told of the contest."""
    return sites.filter(contest__isnull=False, notified_at__isnull=False).prefetch_related("letters")


def compare_submitted(progress: Progress, revision: int) -> None:
    compare(Submission.objects.get(revisions=revision).year)


def compare_all() -> None:
    for year in set(_submitted().values_list("year", flat=True)):
        if not is_compared(year):
            compare(year)


@transaction.atomic
def compare(year: DeliveryYear) -> None:
    """A plan that is still being calculated holds up nobody's notice. It is compared when it has its result."""
    comparison = lock_year(year)
    known = comparison.plans
    plans = [plan for plan in plans_in_play(year) if str(plan.revision_id) in known or _read_sites(plan.revision)]
    comparison.plans = _fingerprint(plans)
    if comparison.plans != known:
        comparison.save()
        _group(year, plans)
        for plan in plans:
            if comparison.plans[str(plan.revision_id)] and is_live(plan):
                _tell(plan)


def _read_sites(revision: Revision | None) -> bool:
    """Whether the plan's sites are known by now."""
    if revision is None or (calculation := finished_calculation(revision)) is None:
        return False
    sites = (
        Site(
            revision=revision,
            number=int(row["site"]),
            nominated_kw=float(row["nominated_kw"]),
            **{name: row[name] for name in _COPIED},
        )
        for row in rows_of(calculation, "sites")
    )
    Site.objects.bulk_create(sites, batch_size=1000, ignore_conflicts=True)
    return True


def _group(year: DeliveryYear, plans: list[Submission]) -> None:
    provider_of = {plan.revision_id: plan.organisation_id for plan in plans}
    rows = Site.objects.filter(revision__in=list(provider_of)).values_list("pk", "revision", *SiteKeys._fields)
    groups = same_sites({(pk, provider_of[revision]): SiteKeys(*keys) for pk, revision, *keys in rows})
    rivals = [group for group in groups if len({provider for _, provider in group}) > 1]
    Site.objects.filter(revision__submission__year=year, contest__isnull=False).update(contest=None)
    claims = [Site(pk=pk, contest=number) for number, group in enumerate(rivals, 1) for pk, _ in group]
    Site.objects.bulk_update(claims, ["contest"], batch_size=500)


def _tell(plan: Submission) -> None:
    untold = Site.objects.filter(revision=plan.revision_id or 0, contest__isnull=False, notified_at=None)
    if not (numbers := list(untold.values_list("number", flat=True))):
        return
    untold.update(notified_at=clock.now())
    sites, due = counted(len(numbers), "site"), deadline_of("support_letters_due", plan)
    when = f"File it by midnight Eastern at the end of {long_date(due.day)}"
    if due.passed(clock.now()):
        when = f"Letters were due by {long_date(due.day)}, so ask the operator at once for more time"
        _warn_of_late_notice(plan, due, numbers[0])
    event = record(plan.chain, "sites.contested", f"Notified of {sites} claimed twice", by=None, sites=numbers)
    notify(
        providers_of(plan),
        key=f"event:{event.pk}",
        subject=f"{plan}: {sites} also in another provider's plan",
        body=(
            f"Another provider has named {sites} of your Sell Offer Plan for {plan.occasion}. Such a site is approved "
            "only if you alone have the customer's letter of support, or comparable evidence. "
            f"{when} ({RULE})."
        ),
        path=reverse("pjm_dr:sites", args=[plan.reference]),
    )


def _warn_of_late_notice(plan: Submission, due: Deadline, first_site: int) -> None:
    """After a plan that came late, or downtime. Settling would take the site from one who could not answer."""
    notify(
        filter(ROLES.is_operator, staff_of(PROGRAMME, Role.REVIEWER)),
        key=f"told-late:{plan.revision_id}:{first_site}",
        subject=f"{plan}: told of contested sites after letters were due",
        body=(
            f"Letters were due by {long_date(due.day)}, so {plan.organisation} has had no chance to file one. "
            f"If it is to have that chance, have the deadline waived before you settle the sites ({RULE})."
        ),
        path=reverse("pjm_dr:auction", args=[plan.auction_id]),
    )
