from programmes.pjm_ee.models import FinalValue
from tests.access.matrix import PROVIDER, RIVAL, Call, Route

LISTERS = PROVIDER | RIVAL | {"reviewer"}
PARTIES = PROVIDER | {"reviewer"}


def resource(stage):
    return stage.closed_audit.resource_id


def audit(stage):
    return f"final-value-{FinalValue.objects.get(reference=stage.closed_audit.reference).pk}"


ROUTES = {
    "values:list": Route(LISTERS),
    "values:csv": Route(LISTERS),
    "values:resource": Route(PARTIES, lambda stage: {"resource": resource(stage)}),
    "values:set_aside": Route(
        {"reviewer"}, lambda stage: {"resource": resource(stage), "fact": audit(stage)}, forbidden=PROVIDER
    ),
    "api:list_values": Call(LISTERS),
    "api:list_resource_values": Call(PARTIES, resource),
    **{
        f"api:{name}": Call({"reviewer"}, resource, audit, forbidden=PROVIDER, reason="The wrong sites.")
        for name in ("set_audit_aside", "preview_setting_aside")
    },
}
