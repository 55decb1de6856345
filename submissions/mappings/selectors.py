from collections.abc import Iterable, Sequence

from django.db.models import QuerySet

from calculations.records.canonical import canonical, digest
from calculations.records.revision import FileRecord
from calculations.results import Values
from mvportal.accounts.models import FILING_ROLES, User
from submissions.calculating.inputs import described, source_path
from submissions.mappings.models import Preview, SavedMapping
from submissions.models import Attachment
from submissions.reading.file_types import type_of

_FROM_THE_CALCULATION = ("library", "shapes", "shape_files", "shape_year", "shape_timezone", "rule_parameters")


def own_mappings(user: User) -> QuerySet[SavedMapping]:
    mappings = SavedMapping.objects.filter(organisation__in=user.organisations_as(*FILING_ROLES))
    return mappings.select_related("organisation", "saved_by")


def best_fit(mappings: Iterable[SavedMapping], headings: Sequence[str]) -> SavedMapping | None:
    """None where two fit equally well and read the table differently: only the provider can choose."""
    fitting = [(share, each) for each in mappings if (share := each.file.likeness(headings))]
    best = [each for share, each in fitting if share == max(share for share, _ in fitting)]
    return best[0] if best and all(each.options == best[0].options for each in best) else None


def is_measures(attachment: Attachment) -> bool:
    return attachment.analysis_id is not None and type_of(attachment).key == "measures_file"


def resources_of(attachment: Attachment) -> list[Values]:
    claims = attachment.submission.claims.select_related("resource")
    own = attachment.analysis.claim_id if attachment.analysis else None
    return described([claim for claim in claims if own in (None, claim.pk)])


def preview_request(attachment: Attachment, options: Values) -> tuple[Values, list[FileRecord]]:
    """The file by itself, with the resources, library and load shapes that its calculation has."""
    calculation = attachment.analysis.calculation if attachment.analysis else None
    theirs, files = (calculation.request, calculation.files) if calculation else ({}, [])
    request = {name: theirs[name] for name in _FROM_THE_CALCULATION if name in theirs} | {
        "method": "measures.preview",
        "programme": attachment.submission.programme,
        "resources": resources_of(attachment),
        "measures": {**options, "path": source_path(attachment.record)},
    }
    return request, list(dict.fromkeys([attachment.record, *files]))


def preview_of(attachment: Attachment, options: Values) -> Preview | None:
    request, _ = preview_request(attachment, options)
    return attachment.previews.select_related("job").filter(request_sha256=digest(canonical(request))).first()
