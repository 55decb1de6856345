from submissions.mappings.models import Preview, SavedMapping
from submissions.mappings.services import order_preview
from tests.access.matrix import PROVIDER, RIVAL, Call, Route
from tests.access.routes import api
from tests.access.routes.submissions import upload
from tests.access.stage import DRAFT_SECRET

OPTIONS = {"saved_per": "row", "constants": {"measure": DRAFT_SECRET}, "ignored": [DRAFT_SECRET]}


def set_stage(stage):
    owner = {"organisation": stage.unsent.organisation, "saved_by": stage.a.preparer}
    stage.mapping = SavedMapping.objects.create(name=DRAFT_SECRET, options=OPTIONS, **owner)
    order_preview(api.measures(stage), {}, by=stage.a.preparer)


def saved(stage):
    return {"mapping": stage.mapping.pk}


def mapping(stage):
    return stage.mapping.pk


def chosen(stage):
    return {"saved-version": api.seen(stage), "saved-mapping": stage.mapping.pk}


ROUTES = {
    "mappings:page": Route(PROVIDER, upload),
    "mappings:page saved": Route(PROVIDER, upload, "post", lambda stage: {"version": api.seen(stage)}),
    "mappings:start": Route(PROVIDER, upload, "post"),
    "mappings:preview": Route(PROVIDER, lambda stage: upload(stage) | {"preview": Preview.objects.first().pk}),
    "mappings:use": Route(PROVIDER, upload, "post", chosen),
    "mappings:list": Route(PROVIDER | RIVAL),
    "mappings:download": Route(PROVIDER, saved),
    "mappings:delete": Route(PROVIDER, saved, "post"),
}
ROUTES |= {
    "api:list_mappings": Call(PROVIDER | RIVAL),
    "api:save_mapping": Call(PROVIDER | RIVAL, name="New", options={"saved_per": "row"}),
    "api:download_mapping": Call(PROVIDER, mapping),
    "api:delete_mapping": Call(PROVIDER, mapping),
    "api:use_mapping": Call(PROVIDER, api.draft, api.upload, mapping=mapping, version=api.seen),
    "api:preview_mapping": Call(PROVIDER, api.draft, api.upload),
}
