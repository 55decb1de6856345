from datetime import timedelta

import pytest
import time_machine
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mvportal import clock
from mvportal.accounts.joining import applications, invitations, members
from mvportal.accounts.models import Application, Invitation, Organisation, Role, User
from mvportal.demo import accounts
from mvportal.jobs.models import Job
from mvportal.refusals import Refusal
from programmes.pjm_ee.demo.accounts import PROGRAMME, operator
from tests.mvportal.accounts.support import GOOD_PASSWORD, is_signed_in, link_mailed_to, mail_to, sign_in
from tests.racing import at_once

NEW = "new@example.com"
NEWCOMER = {"name": "Newcomer", "password": GOOD_PASSWORD}
APPLICATION = {
    "name": "Provider C",
    "kind": "provider",
    "programmes": [PROGRAMME],
    "address": "1 Example Street",
    "contact_name": "Applicant",
    "email": NEW,
}


def invite(world, email=NEW, role=Role.PREPARER):
    invitations.invite(world.a.organisation, email=email, role=role, by=world.a.officer)
    return link_mailed_to(email)


def test_an_organisation_applies_and_its_contact_comes_to_manage_it(world, signed_in):
    applicant = Client()
    for _ in range(2):
        applicant.post(reverse("accounts:apply"), APPLICATION)
    assert not mail_to(NEW)
    page = world.administrator.notices.get().path
    signed_in(world.administrator).post(page, {"answer": "accept", "role": "officer"})
    applicant.post(link_mailed_to(NEW), NEWCOMER)
    joined = User.objects.get(email=NEW).memberships.get()
    assert (joined.organisation.name, joined.role, joined.manages_members) == ("Provider C", "officer", True)
    assert joined.organisation.programmes == [PROGRAMME]
    assert applicant.get(reverse("accounts:members", args=[joined.organisation_id])).status_code == 200


def test_applying_in_a_members_name_opens_nothing(world):
    application = applications.apply(**APPLICATION | {"name": "provider a"})
    with pytest.raises(Refusal, match="already is an organization"):
        applications.accept(application, role="officer", by=world.administrator)
    with pytest.raises(PermissionDenied):
        applications.decline(application, reason="", by=world.a.officer)
    applications.decline(application, reason="Ask your officer.", by=world.administrator)
    assert "Ask your officer." in mail_to(NEW)[0].body
    with pytest.raises(Refusal, match="already been declined"):
        applications.accept(application, role="officer", by=world.administrator)


def test_nobody_applies_as_an_operator_or_floods_the_administrator(world, client):
    client.post(reverse("accounts:apply"), APPLICATION | {"kind": "operator"})
    assert not Application.objects.exists()
    with time_machine.travel(clock.now(), tick=False):
        answers = [client.post(reverse("accounts:apply"), APPLICATION | {"name": f"Firm {n}"}) for n in range(11)]
    assert "Too many applications" in answers[-1].text
    assert Application.objects.count() == 10


def test_the_administrator_sets_up_an_organisation_and_invites_its_first_member(world, signed_in):
    client = signed_in(world.administrator)
    empty = {"memberships-TOTAL_FORMS": 0, "memberships-INITIAL_FORMS": 0, "_save": "Save"}
    added = client.post(reverse("admin:accounts_organisation_add"), {"name": "Firm", "kind": "independent", **empty})
    client.post(added.url, {"email": NEW.upper(), "role": "auditor"})
    Client().post(link_mailed_to(NEW), NEWCOMER)
    assert members.managers_of(Organisation.objects.get(name="Firm")).get().email == NEW


def test_a_link_works_once_and_only_when_the_form_is_sent(world, client):
    link = invite(world)
    assert client.get(link).status_code == 200
    assert "too short" in client.post(link, NEWCOMER | {"password": "short"}).text
    assert not User.objects.filter(email=NEW).exists()
    client.post(link, NEWCOMER)
    assert is_signed_in(client)
    assert Client().post(link, NEWCOMER).status_code == 404
    assert world.a.officer.notices.get().subject == "Newcomer has joined Provider A"


def test_the_database_does_not_hold_the_link(world):
    token = invite(world).split("/")[-2]
    assert token not in str([*Invitation.objects.values(), *Job.objects.values()])


def test_a_link_ends_when_it_expires_is_replaced_or_is_withdrawn(world, client):
    first, second = invite(world), invite(world)
    assert [client.get(link).status_code for link in (first, second)] == [404, 200]
    with time_machine.travel(clock.now() + invitations.VALID_FOR + timedelta(seconds=1)):
        assert client.get(second).status_code == 404
    invitations.withdraw(Invitation.objects.get(), by=world.a.officer)
    assert client.get(second).status_code == 404


def test_a_link_never_takes_over_an_account(world, client):
    link = invite(world, world.b.preparer.email)
    client.post(link, NEWCOMER)
    assert not is_signed_in(client)
    client.force_login(world.b.officer)
    assert "not yours" in client.post(link).text
    client.logout()
    sign_in(client, world.b.preparer.email)
    client.post(link)
    assert world.b.preparer.memberships.count() == 2


def test_only_a_manager_invites_and_only_to_roles_that_they_can_give(world):
    for outsider in (world.a.preparer, world.b.officer):
        with pytest.raises(PermissionDenied):
            invitations.invite(world.a.organisation, email=NEW, role=Role.PREPARER, by=outsider)
    with pytest.raises(Refusal, match="cannot give that role"):
        invite(world, role=Role.REVIEWER)
    members.set_managing(world.reviewer.memberships.get(), True, by=world.administrator)
    with pytest.raises(Refusal, match="cannot give that role"):
        invitations.invite(operator(), email=NEW, role=Role.ADMINISTRATOR, by=world.reviewer)
    with pytest.raises(Refusal, match="Only an administrator"):
        members.remove(world.administrator.memberships.get(), by=world.reviewer)
    with pytest.raises(Refusal, match="must keep an administrator"):
        members.remove(world.administrator.memberships.get(), by=world.administrator)


def test_a_removed_member_loses_the_work_at_once(world, signed_in):
    draft, client = world.draft(), signed_in(world.a.preparer)
    assert client.get(draft.get_absolute_url()).status_code == 200
    members.remove(world.a.preparer.memberships.get(), by=world.a.officer)
    assert client.get(draft.get_absolute_url()).status_code == 404
    assert "has ended" in mail_to(world.a.preparer.email)[-1].subject


def test_the_last_manager_stays_until_there_is_another(world, client):
    own = world.a.officer.memberships.get()
    with pytest.raises(Refusal, match="Somebody must manage"):
        members.remove(own, by=world.a.officer)
    with pytest.raises(Refusal, match="Somebody must manage"):
        members.set_managing(own, False, by=world.a.officer)
    link = invite(world)
    members.set_managing(world.a.preparer.memberships.get(), True, by=world.a.officer)
    members.remove(own, by=world.a.preparer)
    assert client.get(link).status_code == 404


def test_two_managers_who_leave_at_once_leave_one(committed_world):
    a = committed_world.a
    members.set_managing(a.preparer.memberships.get(), True, by=a.officer)
    outcomes = at_once(
        *(lambda user=user: members.remove(user.memberships.get(), by=user) for user in (a.officer, a.preparer))
    )
    assert [each.code for each in outcomes if each] == ["last_manager"]
    assert members.managers_of(a.organisation).count() == 1


def test_the_first_administrator_comes_from_the_command_line(db, client):
    client.post(invitations.invite_administrator(operator="Operator", email=NEW, programmes=[PROGRAMME]), NEWCOMER)
    assert client.get(reverse("admin:index")).status_code == 200


def test_the_members_page_takes_no_more_queries_for_more_members(world, signed_in):
    client, counts = signed_in(world.a.officer), []
    for numbers in (range(1), range(1, 6)):
        for number in numbers:
            accounts.account(f"member-{number}", "Member", Role.PREPARER, world.a.organisation)
            invite(world, f"invited-{number}@example.com")
        with CaptureQueriesContext(connection) as queries:
            client.get(reverse("accounts:members", args=[world.a.organisation.pk]))
        counts.append(len(queries))
    assert counts[0] == counts[1]
