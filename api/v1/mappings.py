from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_named
from api.core.operations import Call, Routes
from api.core.shapes import Id, In, Keyed, Out, one_of
from api.v1.common import NamedOut, findings_field
from api.v1.files import FILE, FileOut
from api.v1.lookups import found, own
from mvportal.accounts.models import FILING_ROLES
from mvportal.files.responses import download
from submissions.mappings import services
from submissions.mappings.models import SavedMapping
from submissions.mappings.selectors import is_measures, own_mappings
from submissions.models import Attachment

routes = Routes("Mappings")
_MAPPING = "mappings/<int:mapping>/"
_OPTIONS = "A file's `columns`, `constants`, `ignored`, `saved_per`, `saved_as`, `header_row`, `date_order`, `decimal`."


class MappingOut(Out):
    id = s.IntegerField()
    name = s.CharField()
    headings = s.ListField(child=s.CharField())
    options = Keyed(help_text=_OPTIONS)
    saved_by = NamedOut()
    saved_at = s.DateTimeField()


class MappingIn(In):
    name = s.CharField(max_length=100)
    headings = s.ListField(
        child=s.CharField(max_length=1000),
        max_length=300,
        required=False,
        help_text="All the table's headings. An upload that has them is read with this mapping.",
    )
    options = Keyed(help_text=_OPTIONS)


class MappingUseIn(In):
    mapping = Id()
    version = s.CharField(max_length=64, help_text="The file's, as you read it. If it has changed, the answer is 409.")


class MappingTrialIn(In):
    options = Keyed(required=False, help_text="The options to try. Without them, those that the file has.")


class MappingPreviewOut(Out):
    pending = s.BooleanField(help_text="Send the same again while this is true.")
    values = Keyed(help_text="Those of the method `measures.preview`: the columns, formulas, totals and findings.")
    findings = findings_field(help_text="Why the file could not be opened, if so.")


def _mapping(call: Call, mapping: int) -> SavedMapping:
    return get_object_or_404(own_mappings(call.user), pk=mapping)


def _table(call: Call, reference: str, file: int) -> Attachment:
    attachment = get_object_or_404(own(call, reference).attachments, pk=file)
    return found(attachment if is_measures(attachment) else None)


@routes.listing("mappings/", MappingOut, roles=FILING_ROLES)
def list_mappings(call: Call) -> Any:
    """List your saved mappings of trackers."""
    return own_mappings(call.user)


@routes.create("mappings/", MappingOut, takes=MappingIn, roles=FILING_ROLES)
def save_mapping(call: Call) -> Any:
    """Save a mapping. It takes the place of one of the same name."""
    given = call.data
    with fields_named(lambda name: name if name in given else f"options.{name}"):
        return services.save_mapping(
            call.organisation, given["name"], given.get("headings", []), given["options"], by=call.user
        )


@routes.download(f"{_MAPPING}download/")
def download_mapping(call: Call, mapping: int) -> Any:
    """Download a mapping as the file that `mvportal calc --mapping` takes."""
    saved = _mapping(call, mapping)
    return download(saved.file.model_dump_json(indent=2).encode(), f"{saved.name}.json")


@routes.delete(_MAPPING)
def delete_mapping(call: Call, mapping: int) -> None:
    """Delete a mapping. Files that were read with it do not change."""
    services.delete_mapping(_mapping(call, mapping), by=call.user)


@routes.put(f"{FILE}/mapping/", FileOut, takes=MappingUseIn)
def use_mapping(call: Call, reference: str, file: int) -> Any:
    """Read a table of measures with a saved mapping."""
    attachment = _table(call, reference, file)
    mapping = found(one_of(own_mappings(call.user), call.data["mapping"], "mapping"))
    services.use_mapping(attachment, mapping, by=call.user, version=call.data["version"])
    return _table(call, reference, file)


@routes.post(f"{FILE}/mapping/preview/", MappingPreviewOut, takes=MappingTrialIn)
def preview_mapping(call: Call, reference: str, file: int) -> Any:
    """See the columns, formula and total that options would give a table of measures. The file does not change."""
    attachment = _table(call, reference, file)
    with fields_named(lambda name: f"options.{name}"):
        preview = services.order_preview(attachment, call.data.get("options", attachment.options), by=call.user)
    result = preview.result
    return {
        "pending": not result,
        "values": result.values if result else {},
        "findings": result.findings if result else [],
    }
