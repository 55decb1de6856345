import re

import pytest
from django.urls import reverse

from calculations.records.canonical import digest
from mvportal.accounts.models import User
from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.isone.certifications.inviting import invite_certifier, withdraw_invitation
from programmes.isone.demo import accounts
from submissions.demo.filing import answer_sections
from tests.programmes.isone.region import YEAR, codes, on

EMAIL = "newcomer@example.org"


@pytest.mark.once
def test_a_newcomer_is_invited_signs_what_they_saw_and_again_after_a_change(region, client, mailoutbox):
    def answer(**given):
        page = client.get(path).text
        seen = re.search(r'name="sha256" value="(\w+)"', page)[1]
        client.post(path, {"sha256": seen, "title": "Principal"} | given)
        return page

    with on("2024-09-01"):
        draft = region.a.certification([region.engine], YEAR, accounts.certifier())
        answer_sections(draft, {"certifier": {"certifier_email": region.a.officer.email}}, by=region.a.preparer)
        with pytest.raises(Refusal, match="independent"):
            invite_certifier(draft, by=region.a.preparer)
        region.answer(draft, certifier={"certifier_email": EMAIL})
        invite_certifier(draft, by=region.a.preparer)
        settle()
        [link] = [
            re.search(r"/isone/certifier-invitations/\S+", mail.body)[0] for mail in mailoutbox if EMAIL in mail.to
        ]
        path = client.post(link, {"name": "Newcomer", "password": "a long and odd phrase"}).url
        assert (client.get(link).status_code, client.get("/").url) == (404, reverse("isone:to_certify"))
        assert not User.objects.get(email=EMAIL).memberships.exists()
        assert client.get(draft.get_absolute_url()).status_code == 404

        assert "Read the approved plan “Engine”" in answer(answer="sign", sha256="0" * 64)
        assert codes(draft) == {"incomplete"}
        answer(answer="sign")
        assert codes(draft) == set()
        region.answer(draft, conclusion={"scope": "Only the papers."})
        assert codes(draft) == {"certificate_outdated"}
        answer(answer="decline", reason="That is not what I did.")
        assert codes(draft) == {"incomplete"}
        answer(answer="sign")

        withdraw_invitation(draft, by=region.a.preparer)
        assert client.get(path).status_code == 404
        [file] = region.a.submit(draft).revision.content.section("certifier").files
    certificate = draft.isone_certificates.get(file=file.sha256)
    with certificate.file.open() as stored:
        assert digest(stored.read().decode().splitlines()[-1]) == certificate.subject_sha256
