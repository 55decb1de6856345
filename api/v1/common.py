"""The shapes that several modules give."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.shapes import Amount, In, Keyed, Month, Out, Query, Text, Version, Year, stored_format
from calculations.findings import Finding, Severity
from calculations.records.revision import Content
from mvportal.jobs.models import Job
from submissions.dossiers import Dossier


class NamedOut(Out):
    id = s.IntegerField()
    name = s.CharField()


class DeadlineOut(Out):
    label = s.CharField()  # type: ignore[assignment]
    day = s.DateField(help_text="The last day. The deadline passes at the Eastern midnight that ends it.")
    reckoning = s.CharField()
    rule = s.CharField()


class OccasionOut(Out):
    """What a submission is filed for: an auction, a year or a month."""

    key = s.CharField()
    label = s.CharField(source="__str__")  # type: ignore[assignment]
    year = Year()
    auction = s.IntegerField(source="auction.pk", allow_null=True)
    month = Month(allow_null=True)


class JobOut(Out):
    state = s.ChoiceField(Job.State.values)
    progress = s.FloatField(help_text="From 0 to 1.")
    doing = s.CharField()
    error = s.CharField()


def findings_field(**options: Any) -> s.ListField:
    return s.ListField(child=stored_format(Finding), **options)


class PlacedFindingOut(Out):
    code = s.CharField()
    severity = s.ChoiceField([each.value for each in Severity], help_text="An error stops it from being submitted.")
    message = s.CharField()
    rule = s.CharField(allow_null=True)
    where = s.CharField(allow_null=True)
    part = s.CharField(
        source="task",
        allow_null=True,
        help_text="Where to fix it: section:KEY, resource:ID, analysis:ID or resources.",
    )
    mw_at_stake = s.FloatField(allow_null=True, help_text="Given by the plausibility checks.")
    later = s.BooleanField(default=False, help_text="In a revision: it was not among the findings of its day.")
    needs_acknowledgement = s.BooleanField(
        default=False, help_text="It is later, and comes only from a newer check. It does not force a denial."
    )
    cleared = s.BooleanField(default=False, help_text="It was found in the revision's day, and the facts have changed.")


class FindingQuery(Query):
    severity = s.ChoiceField([each.value for each in Severity])
    code = s.CharField()


def matching(things: Any, wanted: dict[str, Any]) -> list[Any]:
    """Filters a list that is not a query."""
    return [thing for thing in things if all(getattr(thing, name) == value for name, value in wanted.items())]


class FigureOut(Out):
    resource = s.IntegerField()
    key = s.CharField()
    unit = s.CharField()
    claimed = Amount(allow_null=True)
    calculated = s.FloatField(allow_null=True)
    calculated_rounded = Amount(allow_null=True, help_text="To the places that a claim has.")


class DossierOut(Out):
    """What a draft or a revision says, with each claim beside its calculated value."""

    sha256 = s.CharField(help_text="Of the content. The officer's signature covers it.")
    statements = s.ListField(child=s.CharField(), help_text="What the officer certifies.")
    calculating = s.BooleanField(source="pending")
    figures = s.SerializerMethodField()
    content = stored_format(Content)

    @extend_schema_field(FigureOut(many=True))
    def get_figures(self, dossier: Dossier) -> Any:
        figures = [
            {"resource": line.resource.id, "key": spec.key, "unit": spec.unit, "claimed": claimed}
            | {"calculated": calculated, "calculated_rounded": None if calculated is None else spec.rounded(calculated)}
            for line in dossier.lines
            for spec, claimed, calculated in line.figures
        ]
        return FigureOut(figures, many=True).data


class AnsweredOut(Out):
    answers = Keyed(help_text="By the key of the question.")
    version = s.IntegerField()
    changed_by = NamedOut(allow_null=True)
    changed_at = s.DateTimeField(allow_null=True)


class AnswersIn(In):
    answers = Keyed(help_text="By the key of the question. One that is left out is kept; null clears one.")
    version = Version()


class ReasonIn(In):
    reason = Text()
