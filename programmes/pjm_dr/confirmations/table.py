"""A distribution company answers from its own records: what agrees is confirmed, and what differs is disputed."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from django.db.models import QuerySet

from calculations.methods.demand.account_numbers import account_number
from calculations.readers.fields import Field
from calculations.results import Values
from mvportal.accounts.models import Organisation, Role, User
from mvportal.locks import hold
from programmes.pjm_dr.confirmations import answering
from programmes.pjm_dr.confirmations.asking import FIGURES, Answer, standing_confirmations
from programmes.pjm_dr.models import Confirmation
from submissions.models import Submission
from submissions.table_loads.kinds import Action, Change, Fault, TableKind

COLUMNS = [
    Field("account", "Account", required=True, aliases=["account number", "account no", "edc account"]),
    Field("year", "Delivery year", "year", help="Needed only if the account is registered for several."),
    Field("zone", "Zone", help="Needed only if you have that account number in several."),
    Field(
        "peak_load_contribution_kw", "Peak load contribution kW", "number", True, ["plc", "plc kw"], length=9, unit="kW"
    ),
    Field("winter_peak_load_kw", "Winter peak load kW", "number", aliases=["wpl", "wpl kw"], length=9, unit="kW"),
    Field("loss_factor", "Loss factor", "number", True, ["losses"], "Such as 1.05.", length=1, places=6),
]
_FIELDS = {each.name: each for each in COLUMNS}


def _asked(distributor: Organisation) -> QuerySet[Confirmation]:
    asked = standing_confirmations().filter(distributor=distributor).select_related("revision__submission")
    return asked.defer("revision__content_json")


def _figure(asked: Confirmation, name: str) -> Decimal | None:
    """To the places that the table takes."""
    value = getattr(asked, name)
    return None if value is None else round(Decimal(str(value)), _FIELDS[name].places).normalize()


def _differences(asked: Confirmation, row: Values) -> str:
    return " ".join(
        f"{_FIELDS[name].label} is {row[name].normalize():,f}, not {registered:,f}."
        for name in FIGURES
        if (registered := _figure(asked, name)) is not None and row.get(name) not in (None, registered)
    )


def _compare(distributor: Organisation, rows: list[Values]) -> Iterator[Change | Fault]:
    by_account, seen = defaultdict(list), dict[int, int]()
    for asked in _asked(distributor):
        by_account[account_number(asked.account)].append(asked)
    for row in rows:
        meant = [
            each
            for each in by_account[account_number(row["account"])]
            if row.get("year") in (None, each.revision.submission.year)
            and (row.get("zone") or each.zone).upper() == each.zone
        ]
        if not meant:
            yield Change(row["row"], Action.UNCHANGED, f"Account {row['account']}", "You are not asked about it.")
        elif len({(each.revision.submission.year, each.zone) for each in meant}) > 1:
            yield Fault(row["row"], "which_account", "It is registered for several years or zones. Say which this is.")
        elif (first := seen.setdefault(meant[0].pk, row["row"])) != row["row"]:
            yield Fault(row["row"], "row_repeated", f"Row {first} is about the same account.")
        else:
            yield from (_change(each, row) for each in meant)


def _change(asked: Confirmation, row: Values) -> Change:
    reason, subject = _differences(asked, row), f"Account {asked.account} on {asked.revision.submission}"
    answer = Answer.DISPUTED if reason else Answer.CONFIRMED
    if (asked.answer, asked.reason) == (answer, reason):
        return Change(row["row"], Action.UNCHANGED, subject)
    detail = f"{asked.get_answer_display()} to {answer.label.lower()}. {reason}".strip()
    return Change(row["row"], Action.CHANGED, subject, detail, (asked.pk, reason))


def _lock(distributor: Organisation) -> None:
    hold(Submission.objects.filter(pk__in=_asked(distributor).values("revision__submission")))


def _apply(distributor: Organisation, changes: list[Change], user: User, origin: Values) -> None:
    answering.answer(dict(each.target for each in changes), by=user)


def _export(distributor: Organisation) -> Iterator[Values]:
    """The accounts that wait, without the provider's figures, so that the company's own are filled in."""
    for each in _asked(distributor).filter(answer=Answer.WAITING):
        yield dict.fromkeys(FIGURES) | {
            "account": each.account,
            "year": each.revision.submission.year,
            "zone": each.zone,
        }


CONFIRMATIONS = TableKind(
    title="your customers' records",
    about=(
        "Give a row for each account, with your own figures. One that agrees with its registration is confirmed, and "
        "one that differs is disputed with your figures. Accounts that you are not asked about are passed over."
    ),
    fields=COLUMNS,
    back="pjm_dr:confirmations",
    organisations=lambda user: user.organisations_as(Role.DISTRIBUTOR),
    compare=_compare,
    lock=_lock,
    apply=_apply,
    export=_export,
)
