"""The register of decisions, as far as a user may read it."""

from django.db.models import QuerySet
from django.http import FileResponse

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.responses import download
from reviews.reports import decisions, exports
from reviews.years.access import decided_for, overseer
from submissions.models import Decision, Submission

FORMATS = ("csv", "xlsx")


def register_for(
    user: User, *, programme: str = "", year: DeliveryYear | None = None, q: str = ""
) -> QuerySet[Decision]:
    wanted = {name: value for name, value in (("programme", programme), ("year", year)) if value}
    return decisions.matching_words(decisions.decisions_on(decided_for(overseer(user)).filter(**wanted)), q)


def as_file(chosen: QuerySet[Decision], file_format: str) -> FileResponse:
    source, table = exports.Source(Submission.objects.none()), exports.TABLES["decisions"]
    source.decisions = chosen
    content = exports.as_csv(table, source) if file_format == "csv" else exports.as_workbook(source, [table])
    return download(content, f"decisions-{clock.today()}.{file_format}")
