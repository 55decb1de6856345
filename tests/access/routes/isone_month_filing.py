"""The month that Provider A has reported in New England."""

from mvportal import clock
from mvportal.demo.accounts import PASSWORD
from programmes.isone.demo.scenario import settled_month
from submissions.models import Revision
from tests.access.matrix import PROVIDER, RIVAL, Call, Route
from tests.access.routes.libraries import given


def month(stage):
    return str(settled_month(clock.today()))


def report(stage):
    return Revision.objects.get(pk=stage.isone["report"])


def read(stage):
    return [{"reference": report(stage).submission.reference, "sha256": report(stage).sha256}]


OWN = given(organisation=lambda stage: stage.a.organisation.pk, month=month)
SIGNATURE = {"agreed": True, "title": "Vice President", "password": PASSWORD}
ROUTES = {
    "isone:months": Route(PROVIDER | RIVAL),
    "isone:month": Route(PROVIDER, OWN),
    "isone:month prepared": Route(PROVIDER, OWN, "post"),
    "isone:month certified": Route({"officer"}, OWN, "post", given(certify=1, **SIGNATURE), forbidden={"preparer"}),
    "isone:send_month": Route(PROVIDER, OWN, "post"),
    "api:list_isone_open_months": Call(PROVIDER | RIVAL),
    "api:get_isone_owed_month": Call(PROVIDER | RIVAL, month=month),
    "api:prepare_isone_month": Call(PROVIDER | RIVAL, refused="month_not_begun", month="2099-07"),
    "api:request_isone_certifications": Call(PROVIDER | RIVAL, refused="unknown_id", month=month, references=["X"]),
    "api:certify_isone_month": Call(
        {"officer", "rival"}, refused="unknown_id", month="2001-01", reports=read, **SIGNATURE
    ),
}
