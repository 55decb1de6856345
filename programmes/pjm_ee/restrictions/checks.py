"""Itemizing resources inside and outside a restriction's area, and the bar on approving one that is denied."""

from collections.abc import Iterator

from django.http import HttpRequest

from calculations.findings import error, warning
from calculations.records.revision import ResourceRecord
from calculations.wording import listed, long_date
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from mvportal.web.panels import Panel
from programmes.pjm_ee.models import Referral, Restriction
from programmes.pjm_ee.programme import ZERO
from programmes.pjm_ee.restrictions.referrals import RULE, unsent_items
from programmes.pjm_ee.restrictions.selectors import cited_codes, denials, items_of
from reviews.verdicts import Approved
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier

_ITEMISING = "RAA Schedule 6 §L.8(b)"


def itemised(dossier: Dossier) -> Iterator[TaskFinding]:
    """A restriction can be posted after a revision was signed, which is no fault of the revision."""
    fault, items = warning if dossier.revision else error, items_of(dossier.content)
    for item in items:
        resource, restriction = item.resource, item.restriction
        posted = [each.restriction.code for each in items if each.resource.id == resource.id]
        if unknown := sorted(cited_codes(resource) - {code.casefold() for code in posted}):
            message = f"No restriction “{unknown[0]}” is posted for {resource.zone}, which has {listed(posted)}."
            yield flag(fault("restriction_unknown", message, rule=_ITEMISING), resource)
        elif item.inside is None:
            ask = "Give its code if it is inside." if posted[1:] else "Say which."
            message = f"Is it inside the area of {restriction} ({restriction.area.rstrip('.')}), or outside? {ask}"
            yield flag(fault("not_itemised", message, rule=_ITEMISING), resource)
        elif item.inside and restriction.effect == Restriction.Effect.PROHIBITS:
            message = f"{restriction} prohibits participation there, so {restriction.distributor} may well deny it."
            yield flag(warning("prohibited_area", message, rule=RULE), resource)


def _denied_with_a_claim(dossier: Dossier) -> Iterator[tuple[ResourceRecord, Referral]]:
    claiming = {each.id: each for each in dossier.content.resources if any(each.claimed.values())}
    return ((claiming[each.resource_id], each) for each in denials(list(claiming), dossier.content.year))


def not_denied(dossier: Dossier) -> Iterator[TaskFinding]:
    """A denial holds for the whole year, so a later draft can know of it. A revision shows the answer itself."""
    for resource, denial in () if dossier.revision else _denied_with_a_claim(dossier):
        message = f"{denial.distributor} has denied it for {dossier.content.year}, so it can be approved only at 0 MW."
        yield flag(warning("denied_by_distributor", message, rule=RULE), resource)


def denials_admitted(dossier: Dossier) -> Iterator[str]:
    for resource, denial in _denied_with_a_claim(dossier):
        yield f"I understand that {denial.distributor} has denied {resource.name}, which can be approved only at 0 MW."


def distributor_allows(dossier: Dossier, approved: Approved, by: User) -> None:
    """A resource that is approved at 0 MW offers nothing, so one denial need not sink a plan's other resources."""
    offered = [resource for resource, values in approved.items() if any(values.values())]
    for denial in denials(offered, dossier.content.year):
        message = f"{denial.distributor} has denied {denial}. Deny the submission, or reduce that resource to 0 MW."
        raise Refusal(message, code="restricted", rule=RULE)
    unsent = unsent_items(dossier.revision) if dossier.revision and not dossier.revision.decisions.exists() else []
    if any(item.resource.id in offered for item in unsent):
        message = "The distribution company has yet to get its list, which goes out within a minute."
        raise Refusal(message, code="awaiting_distributor", rule=RULE)
    for referral in Referral.objects.filter(revision=dossier.revision, resource__in=offered, answer=""):
        if not referral.is_overdue:
            message = f"{referral.distributor} has until {long_date(referral.answer_due)} to answer on {referral}."
            raise Refusal(message, code="awaiting_distributor", rule=RULE)


def zero_for_denied(dossier: Dossier) -> Approved:
    denied = denials([each.id for each in dossier.content.resources], dossier.content.year)
    return {each.resource_id: ZERO._asdict() for each in denied}


def restrictions(request: HttpRequest | None, dossier: Dossier) -> Panel | None:
    """A PDF has the itemized list alone: it is made once, and the answers come later."""
    if not (items := items_of(dossier.content)):
        return None
    sent = list(dossier.revision.referrals.select_related("distributor")) if dossier.revision and request else []
    referrals = {(each.restriction_id, each.resource_id): each for each in sent}
    rows = [(item, referrals.get((item.restriction.pk, item.resource.id))) for item in items]
    return Panel("pjm_ee/panels/restrictions.html", {"rows": rows, "asked": bool(sent)})
