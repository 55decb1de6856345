"""From a submitted registration form to the register that events are measured against."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from django.db import transaction
from django.db.models import QuerySet

from calculations.findings import error
from calculations.methods.demand import registrations as calculated
from calculations.methods.demand.account_numbers import NO_ACCOUNT, account_keys
from calculations.results import Values
from calculations.run import Progress
from calculations.wording import listed
from mvportal.accounts.models import Organisation, User
from mvportal.refusals import Refusal
from programmes.pjm_dr.confirmations.asking import ask_distributors
from programmes.pjm_dr.models import NoticeRequest, Registration
from programmes.pjm_dr.plans.comparing import lock_year
from programmes.pjm_dr.results import finished_calculation, rows_of
from reviews.verdicts import Approved
from submissions.calculating.inputs import described
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.models import Calculation, Revision, Submission
from submissions.selectors import is_approved
from submissions.workflow.transitions import locked


def approved_registrations(provider: Organisation | int | None = None) -> QuerySet[Registration]:
    """One provider's, or everybody's."""
    approved = Registration.objects.filter(is_approved("revision"))
    return approved.filter(revision__submission__organisation=provider) if provider else approved


def workbook(submission: Submission) -> bytes:
    from calculations.workbooks.demand import registrations_workbook

    return registrations_workbook(described(list(submission.claims.select_related("resource"))))


def enter_submitted(progress: Progress, revision: int) -> None:
    enter(Revision.objects.get(pk=revision))


@transaction.atomic
def enter(revision: Revision) -> None:
    """Does nothing a second time, or before there is a result."""
    locked(revision.submission)
    calculation = finished_calculation(revision)
    if calculation is None or revision.registrations.exists():
        return
    resources = {each.name: each.id for each in revision.content.resources}
    grounds = {row.get("registration"): row for row in calculation.request["notice_requests"]}
    entries, registrations = [], []
    for row, terms in _registered(calculation):
        registrations.append(terms)
        entries.append(
            Registration(
                revision=revision,
                resource_id=resources[row["resource"]],
                identifier=terms.id,
                zone=row["zone"],
                account_key=" ".join(account_keys(terms)),
                terms=terms.model_dump(exclude={"notice_minutes"}, exclude_defaults=True),
                summer_kw=float(row["summer_kw"]),
                winter_kw=float(row["winter_kw"]),
                has_winter=terms.winter_kw is not None,
                capacity_performance=calculation.request["capacity_performance"],
                base_capacity=calculation.request.get("base_capacity", False),
                notice_request=_request(revision, terms, grounds[terms.id]) if terms.id in grounds else None,
            )
        )
    Registration.objects.bulk_create(entries, batch_size=500)
    ask_distributors(revision, registrations)


def _registered(calculation: Calculation) -> Iterator[tuple[dict[str, str], calculated.Registration]]:
    customers = defaultdict(list)
    for row in rows_of(calculation, "customers"):
        customers[row.pop("registration")].append({name: cell for name, cell in row.items() if cell})
    return ((row, _terms(row, customers[row["id"]])) for row in rows_of(calculation, "registrations"))


def _terms(row: dict[str, str], customers: list[Values]) -> calculated.Registration:
    """In the table, `summer_kw` is the Nominated Value. In a request it is the contract's level or drop."""
    row = row | {"summer_kw": row["summer_contract_kw"], "winter_kw": row["winter_contract_kw"]}
    fields = calculated.Registration.model_fields
    return calculated.Registration.model_validate(
        {name: row[name] for name in fields if row.get(name)} | {"customers": customers}
    )


def _request(revision: Revision, terms: calculated.Registration, given: Values) -> NoticeRequest:
    requests = revision.submission.notice_requests
    return requests.get_or_create(
        registration=terms.id,
        minutes=terms.notice_minutes,
        ground=given["ground"],
        reason=given["reason"],
        defaults={"number": lambda: requests.count() + 1},
    )[0]


def accounts_given(dossier: Dossier) -> Iterator[TaskFinding]:
    """§I, §J: a calculation does without an account, and a filing does not."""
    for working in dossier.workings:
        for finding in working.result.findings if working.result else ():
            if finding.code == NO_ACCOUNT:
                message = f"{finding.message} Give the distribution company's account number for each."
                yield flag(error("account_needed", message, rule=finding.rule, where=finding.where), working.record)


def not_on_another_form(dossier: Dossier) -> Iterator[TaskFinding]:
    """What `registered_once` would refuse, as far as the provider may know: its own approved forms."""
    form = dossier.submission
    others = approved_registrations(form.organisation_id).filter(revision__submission__year=form.year)
    taken = list(others.exclude(revision__submission=form).values_list("identifier", "account_key"))
    ids, accounts = {each for each, _ in taken}, {key for _, keys in taken for key in keys.split()}
    for working in dossier.workings if taken and not dossier.revision else ():
        found = _registered(working.calculation) if working.calculation else ()
        if again := [terms.id for _, terms in found if terms.id in ids or accounts.intersection(account_keys(terms))]:
            message = (
                f"Another of your approved forms for {form.year} has the id or the account of {listed(again, most=5)}. "
                "Take it out here, or revise that form."
            )
            yield flag(error("registered_twice", message, rule="RAA Schedule 6 §J"), working.record)


def registered_once(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    """§J: a customer's load counts once in a year, and a provider's load files tell its registrations apart by id."""
    form, revision = dossier.submission, dossier.revision
    assert revision, "Only a revision is decided."
    enter(revision)
    lock_year(form.year)
    own = revision.registrations.all()
    others = approved_registrations().filter(revision__submission__year=form.year).exclude(revision__submission=form)
    taken = {key for keys in others.values_list("account_key", flat=True) for key in keys.split()}
    again = [each for each in own if taken.intersection(each.account_key.split())]
    _refuse(again, "The account of {} is on another approved form for this year.")
    ids = others.filter(revision__submission__organisation=form.organisation_id).values("identifier")
    _refuse(own.filter(identifier__in=ids), "The provider has another approved form for this year that names {}.")


def _refuse(registrations: Iterable[Registration], message: str) -> None:
    if names := [f"registration {each}" for each in registrations]:
        raise Refusal(message.format(listed(names)), code="registered_twice", rule="RAA Schedule 6 §J")
