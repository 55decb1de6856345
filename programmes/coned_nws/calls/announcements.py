"""Putting a call on record, and telling its participant."""

from django.urls import reverse

from mvportal.accounts.models import FILING_ROLES, User
from mvportal.accounts.selectors import members
from mvportal.history.services import record
from mvportal.notices.services import notify
from programmes.coned_nws.calls.annexes import keep_for_packages
from programmes.coned_nws.models import Call
from programmes.coned_nws.selectors import rules_in

_ASKED: dict[str, str] = {
    Call.Kind.EVENT: "Deliver your load reduction for the whole of this time.",
    Call.Kind.RESTRICTED: "Do not charge in this time. You need not discharge.",
    Call.Kind.OUTAGE: "The utility has recorded that it could not serve the site in this time.",
}


def announce(call: Call, action: str, user: User | None, reason: str = "") -> None:
    project, flags = call.project, call.flags(rules_in(call.day.year))
    facts = {name: getattr(call, name) for name in ("kind", "start", "end", "adjusted_kw", "notified_at", "note")}
    record(
        project.chain, f"call.{action}", f"{call} {action}", by=user, call=call.pk, reason=reason, flags=flags, **facts
    )
    keep_for_packages(call, action, user, reason, flags)
    lines = [f"{project}: {call.times}.", reason.strip() or call.note]
    lines += ["It no longer counts."] if call.cancelled_at else _instructions(call, flags)
    notify(
        members(project.organisation_id, *FILING_ROLES),
        key=f"coned-nws-call:{call.pk}:{call.version}",
        subject=f"{call} {action}: {project}",
        body="\n\n".join(filter(None, lines)),
        path=reverse("coned_nws:season", args=[project.pk, call.day.year]),
    )


def _instructions(call: Call, flags: list[str]) -> list[str]:
    return [
        _ASKED[call.kind],
        f"The capacity expected is {call.adjusted_kw.normalize():,f} kW." if call.adjusted_kw else "",
        "Charging elsewhere in the day's overload period counts against you." if call.has_window else "",
        f"{'. '.join(flags)}. It still counts, and is flagged in the evaluation report." if flags else "",
    ]
