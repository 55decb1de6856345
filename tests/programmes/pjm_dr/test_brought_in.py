from datetime import date
from decimal import Decimal

from django.core.files.base import ContentFile

from mvportal.market.models import ParameterValue
from programmes.pjm_dr.demo.accounts import Provider, reviewer
from reviews.brought_in.documents import add_documents
from reviews.values.selectors import ValuesInForce
from submissions.due import due_for
from tests.programmes.isone.test_brought_in import applied, previewed
from tests.programmes.pjm_dr.market import on

KIND = "pjm-dr-brought-in"
HEADINGS = (
    "Provider,Resource,Zone,Year,Auction,Auction date,Approved on,Document,"
    "Nominated DR Value,Existing part,Annual UCAP (MW),Annual price\n"
)


def test_a_running_resource_comes_with_its_commitment_and_time_to_register(db):
    provider, operator = Provider("A"), reviewer()
    ParameterValue.objects.create(programme="pjm-dr", name="forecast_pool_requirement", value=1.1)
    add_documents(operator.memberships.get().organisation, [ContentFile(b"Approved.", "a.pdf")], by=operator)
    table = HEADINGS + f"{provider.organisation},Mills,PECO,2024/25,BRA,2022-12-07,2022-11-20,a.pdf,10,8,{{}},28.92\n"
    with on("2024-09-10T12:00"):
        assert [each.code for each in previewed(KIND, table.format("11.5"), operator)[1].findings] == ["above_approved"]
        assert applied(KIND, table.format(11), operator) == {"added": 1}
        (due,) = due_for(provider.organisation)
    (value,) = ValuesInForce(programme="pjm-dr", families=["sell-offer-plan"])
    assert (value.get("planned_mw"), value.resource.dr_commitments.get().price) == (2, Decimal("28.92"))
    assert (due.title, due.deadline.day) == ("Registration form for 2024/25", date(2024, 10, 10))
