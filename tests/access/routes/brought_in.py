from django.core.files.base import ContentFile

from reviews.brought_in.documents import add_documents
from submissions.models import Resource
from submissions.occasions import Occasion
from tests.access.matrix import PROVIDER, Call, Route
from tests.access.routes import api
from tests.access.stage import SECRET


def set_stage(stage):
    operator = stage.reviewer.memberships.get().organisation
    (document,) = add_documents(operator, [ContentFile(SECRET.encode(), f"{SECRET}.pdf")], by=stage.reviewer)
    resource = Resource.objects.create(organisation=stage.a.organisation, programme="pjm-dr", name=SECRET, zone="BGE")
    stage.outside = resource.outside_approvals.create(
        document=document,
        approved_on=stage.auction.opens,
        terms={"nominated_mw": "2", "existing_mw": "1"},
        brought_by=stage.reviewer,
        **Occasion("pjm-dr", stage.auction.year - 9).columns,
    )


def approval(stage):
    return stage.outside.pk


READERS = PROVIDER | {"reviewer"}
OPERATORS = {"reviewer", "other_operator"}
ROUTES = {
    "brought_in:page": Route(OPERATORS),
    "brought_in:approval": Route(READERS, lambda stage: {"approval": approval(stage)}),
    "brought_in:document": Route(READERS, lambda stage: {"approval": approval(stage)}),
    "api:upload_outside_document": Call(OPERATORS, file=api.a_file),
    "api:list_outside_approvals": Call(api.WITH_A_ROLE),
    "api:download_outside_document": Call(READERS, approval),
}
