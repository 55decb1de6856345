"""An administrator's slips: what is refused, what is said first, and what can be put right."""

from datetime import timedelta

import pytest
from django.contrib import admin
from django.urls import reverse

from calculations.rulebooks.loader import rulebooks
from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.joining.invitations import invite_administrator
from mvportal.accounts.models import Organisation
from mvportal.history.models import Event
from mvportal.market import parameter_text
from mvportal.market.models import Auction, ParameterValue
from mvportal.refusals import Refusal
from submissions.periodic_tasks import lapse_unsent
from submissions.workflow import steps
from tests.forms import confirmed, forms_on, post_and_confirm

pytestmark = pytest.mark.once


@pytest.fixture
def administrator(world, signed_in):
    return signed_in(world.administrator)


def states(*submissions):
    return [type(each).objects.get(pk=each.pk).state for each in submissions]


def parameter_page(name, programme="pjm-ee"):
    return f"{reverse('admin:market_parametervalue_add')}?programme={programme}&name={name}"


def test_a_mistyped_year_is_shown_first_announced_and_undone_by_putting_it_right(world, administrator):
    draft, waiting = world.draft(), steps.request_certification(world.draft(world.b), by=world.b.preparer)
    revised = steps.reopen(world.denied(), "correct", by=world.a.preparer)
    right, page = world.auction.opens, reverse("admin:market_auction_change", args=[world.auction.pk])

    asked = administrator.post(page, {"opens": right - timedelta(days=365)})
    assert all(words in asked.text for words in ("365 days earlier", "Provider B", "has passed for 2 submissions"))
    assert draft.title not in asked.text
    assert (Auction.objects.get().opens, Event.objects.filter(chain="set-up").count()) == (right, 0)

    confirmed(administrator, asked)
    lapse_unsent()
    assert states(draft, waiting, revised) == ["lapsed", "lapsed", "denied"]
    assert "tell the operator" in world.b.officer.notices.get(subject__contains="has moved").body
    assert world.reviewer.notices.filter(subject__contains="has moved").exists()

    asked = administrator.post(page, {"opens": right})
    assert "gets back 2 submissions" in asked.text
    confirmed(administrator, asked)
    lapse_unsent()
    assert states(draft, waiting, revised) == ["draft", "awaiting_certification", "draft"]
    assert "is back as it was" in world.b.officer.notices.filter(subject__contains="has moved").first().body
    history = administrator.get(reverse("admin:history_event_changelist")).text
    assert f"Opens: from {long_date(right - timedelta(days=365))} to {long_date(right)}" in history


def test_consequences_that_have_changed_since_they_were_read_are_shown_again(world, administrator):
    page = reverse("admin:market_auction_change", args=[world.auction.pk])
    asked = administrator.post(page, {"opens": clock.today()})
    world.draft()
    assert "has changed since you read it" in confirmed(administrator, asked).text
    assert Auction.objects.get().opens == world.auction.opens


def test_a_parameter_that_moves_a_deadline_says_so_and_is_undone_by_removing_it(world, administrator):
    draft = world.draft()
    report = administrator.post(parameter_page("plan_days"), {"value": "300", "reason": "A slip"}).url
    asked = administrator.post(f"{report}save/")
    assert "270 days earlier" in asked.text
    assert not ParameterValue.objects.exists()
    confirmed(administrator, asked)
    lapse_unsent()
    assert states(draft) == ["lapsed"]
    removal = reverse("admin:market_parametervalue_delete", args=[ParameterValue.objects.get().pk])
    post_and_confirm(administrator, f"{administrator.post(removal, {'post': 'yes'}).url}save/")
    assert states(draft) == ["draft"]


def test_dates_out_of_order_are_refused(administrator):
    def faults(programme, **form):
        page = administrator.post(f"{reverse('admin:market_auction_add')}?programme={programme}", form)
        return list(page.context["form"].errors) if page.status_code == 200 else []

    assert not faults("pjm-dr", year="2040/41", kind="1IA", opens="2038-09-01")
    for kind, opens in (("BRA", "2038-09-01"), ("2IA", "2038-08-31"), ("3IA", "2040-06-01"), ("BRA", "2027-05-10")):
        assert faults("pjm-dr", year="2040/41", kind=kind, opens=opens) == ["opens"]
    right = {"year": "2040/41", "kind": "FCA", "opens": "2037-02-02", "qualification_notice": "2036-10-01"}
    right |= {"existing_qualification": "2036-03-01", "new_qualification": "2036-06-01"}
    for name in rulebooks()["isone"].auction_dates:
        for slip in ("2037-06-01", "2026-06-01"):
            assert name in faults("isone", **right | {name: slip})
    assert not faults("isone", **right)


def test_every_number_has_a_range_that_holds_its_own_values():
    for book in rulebooks().values():
        for parameter in book.parameters.values():
            for value in (parameter.value, *parameter.since.values()):
                if value is not None:
                    parameter.require_in_range(value)
            for text in ("1.0e+308", "9" * 30, "-1000000") if parameter.type in ("count", "number", "days") else ():
                with pytest.raises(ValueError, match="Enter|must be"):  # noqa: RUF043
                    parameter.require_in_range(parameter_text.from_text(parameter, text))


def test_no_statement_can_be_left_empty_and_no_number_out_of_range(administrator):
    for key, book in rulebooks().items():
        for name in (name for name in book.parameters if name.endswith("statement")):
            page = administrator.post(parameter_page(name, key), {"value": " \n\u200b", "reason": "A slip"})
            assert "cannot certify nothing" in page.text
    assert "from 0.5 to 5" in administrator.post(parameter_page("t_value"), {"value": "1282", "reason": "A slip"}).text


@pytest.mark.parametrize(
    ("held", "entered", "refused"),
    [
        (("", ""), ("", ""), True),
        (("2030/31", ""), ("2030/31", "2031/32"), True),
        (("2030/31", "2033/34"), ("2033/34", ""), True),
        (("2030/31", ""), ("", "2030/31"), True),
        (("2030/31", "2033/34"), ("2034/35", ""), False),
        (("", ""), ("2034/35", ""), False),
    ],
)
def test_two_values_cannot_hold_for_one_year(administrator, held, entered, refused):
    for first, last in (held, entered):
        form = {"value": "0.08", "from_year": first, "until_year": last, "reason": "Revision 07"}
        page = administrator.post(parameter_page("standard_precision"), form)
    assert ("already covers" in page.text, ParameterValue.objects.count()) == (refused, 2 - refused)


def form_of_person(client, person):
    page = reverse("admin:accounts_user_change", args=[person.pk])
    return page, next(form.fields for form in forms_on(client.get(page)) if "email" in form.fields)


def test_the_last_administrator_cannot_lock_themselves_out(world, administrator):
    page, form = form_of_person(administrator, world.administrator)
    switched_off = {name: value for name, value in form.items() if name != "is_active"}
    for slip in (switched_off, form | {"memberships-0-DELETE": "on"}, form | {"memberships-0-role": "reviewer"}):
        assert "must keep an administrator" in administrator.post(page, slip, follow=True).text


@pytest.mark.parametrize("where", ["set-up", "members"])
def test_a_removed_colleague_is_named_first_and_then_reads_no_old_notice(world, signed_in, where):
    world.submitted()
    client, leaving = signed_in(world.administrator), world.a.preparer
    page, form = form_of_person(client, leaving)
    form |= {"memberships-0-DELETE": "on"}
    if where == "members":
        page = reverse("accounts:remove_member", args=[world.a.organisation.pk, leaving.memberships.get().pk])
    asked = client.post(page, form)
    assert "Is no longer preparer at Provider A" in asked.text
    assert leaving.notices.exists()
    confirmed(client, asked)
    assert (leaving.memberships.count(), leaving.notices.count()) == (0, 0)


def test_a_typo_in_the_operators_name_makes_no_second_operator(world):
    invitation = {"operator": "Opertor", "email": "new@example.com", "programmes": []}
    with pytest.raises(Refusal, match="--new-operator"):
        invite_administrator(**invitation)
    invite_administrator(**invitation, new_operator=True)
    assert Organisation.objects.filter(kind="operator").count() == 2


def test_a_null_character_in_an_address_is_no_fault_of_the_portal(world, administrator):
    for model, page in admin.site._registry.items():
        path = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        for name in ("q", *(each for each in page.list_filter if isinstance(each, str))):
            assert administrator.get(f"{path}?{name}=%00&{name}__exact=%00", follow=True).status_code < 500
    assert administrator.get(reverse("submissions:document", args=["PJM-1", 1, "a\0.pdf"])).status_code == 404
