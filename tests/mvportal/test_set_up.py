import pytest
from django.urls import reverse

from calculations.rulebooks.loader import rulebooks
from calculations.years import DeliveryYear
from mvportal.accounts.models import User
from mvportal.history.models import Event
from mvportal.market import parameter_text
from mvportal.market.models import Auction
from mvportal.market.selectors import rules_for
from tests.forms import post_and_confirm
from tests.mvportal.accounts.support import mail_to


@pytest.fixture
def administrator(world, signed_in):
    return signed_in(world.administrator)


def test_an_auction_from_2026_is_set_up_with_a_notice_and_goes_on_record(world, administrator):
    page = reverse("admin:market_auction_add") + "?programme=pjm-ee"
    form = {"year": "2040/41", "kind": "1IA", "opens": "2038-09-01"}
    assert "ER24-2995" in administrator.post(page, form, follow=True).text
    assert "has this auction already" in administrator.post(page, form).text
    assert Event.objects.get(chain="set-up").summary == "Added auction: 2040/41 First Incremental Auction"
    assert "September 1, 2038" in administrator.get(reverse("admin:market_auction_changelist")).text


def test_an_auction_is_asked_only_for_its_own_programmes_dates(administrator):
    page, further = reverse("admin:market_auction_add"), rulebooks()["isone"].auction_dates
    assert list(administrator.get(f"{page}?programme=pjm-ee").context["form"].fields) == ["year", "kind", "opens"]
    form = {"year": "2040/41", "kind": next(iter(rulebooks()["isone"].auction_kinds)), "opens": "2037-02-02"}
    assert list(administrator.post(f"{page}?programme=isone", form).context["form"].errors) == further
    administrator.post(f"{page}?programme=isone", form | dict.fromkeys(further, "2036-06-02"))
    assert Auction.objects.get(programme="isone").dates == dict.fromkeys(further, "2036-06-02")


def test_a_date_is_not_guessed_at(world, administrator):
    page = reverse("admin:market_auction_change", args=[world.auction.pk])
    assert "Enter a real date" in administrator.post(page, {"opens": "01/02/2038"}).text


def test_an_auctions_date_can_move_and_its_page_shows_the_deadlines(world, administrator):
    page = reverse("admin:market_auction_change", args=[world.auction.pk])
    post_and_confirm(administrator, page, {"opens": f"{(year := world.auction.year.start.year - 1)}-09-01"})
    assert f"Plan due: August 2, {year}" in administrator.get(page).text


def test_a_single_value_is_asked_for_on_one_line_and_cannot_be_left_out(administrator):
    page = reverse("admin:market_parametervalue_add") + "?programme=pjm-ee&name=standard_precision"
    assert '<input type="text" name="value" value="0.1"' in administrator.get(page).text
    assert "confidence: Fill this in." in administrator.post(page, {"reason": "Revision 07"}).text


def test_a_parameter_is_checked_and_then_holds_from_its_year(administrator):
    page = reverse("admin:market_parametervalue_add") + "?programme=pjm-ee&name=standard_precision"
    form = {"from_year": "2030/31", "reason": "Revision 07"}
    assert "Enter a fraction from 0 to 1" in administrator.post(page, form | {"value": "10"}).text
    administrator.post(page, form | {"value": "0.08"})
    assert [rules_for("pjm-ee", DeliveryYear(year))["standard_precision"] for year in (2029, 2030)] == [0.1, 0.08]
    assert "Unconfirmed" in administrator.get(reverse("admin:market_parametervalue_changelist")).text


def test_adding_a_parameter_starts_by_choosing_one(administrator):
    response = administrator.get(reverse("admin:market_parametervalue_add"))
    assert response.url == reverse("admin:market_parametervalue_changelist")


def test_every_parameter_reads_back_as_it_is_shown():
    for book in rulebooks().values():
        for parameter in book.parameters.values():
            if (value := parameter.value_in(None)) is not None:
                typed = parameter_text.from_text(parameter, parameter_text.as_text(parameter, value))
                assert parameter.parse(typed) == parameter.parse(value), parameter.label


def test_a_person_is_added_only_in_a_role_that_fits_the_organisation(world, administrator):
    form = {
        "name": "Preparer C",
        "email": "Preparer-C@example.com",
        "is_active": "on",
        "memberships-TOTAL_FORMS": 1,
        "memberships-INITIAL_FORMS": 0,
        "memberships-0-organisation": world.a.organisation.pk,
    }
    page = reverse("admin:accounts_user_add")
    assert "Preparer or Officer" in administrator.post(page, form | {"memberships-0-role": "reviewer"}).text
    post_and_confirm(administrator, page, form | {"memberships-0-role": "preparer"})
    assert "has made you preparer at Provider A" in mail_to("preparer-c@example.com")[-1].body
    assert User.objects.get(email="preparer-c@example.com").is_a("preparer", at=world.a.organisation.pk)
