"""A rulebook's questions, from which a client can build its own forms."""

from typing import Any, get_args

from rest_framework import serializers as s

from api.core.shapes import Amount, Anything, Keyed, Out, Year
from calculations.rulebooks.questions import QuestionType


class DatedOut(Out):
    from_year = Year(allow_null=True, help_text="The first year in which it holds.")
    until_year = Year(allow_null=True, help_text="The last year in which it holds.")


class ColumnOut(DatedOut):
    key = s.CharField()
    label = s.CharField()  # type: ignore[assignment]
    type = s.ChoiceField(get_args(QuestionType))
    help = s.CharField()
    rule = s.CharField()
    unit = s.CharField()
    required = s.BooleanField(help_text="Needed to submit. A draft saves without it.")  # type: ignore[assignment]
    needed = s.CharField(help_text="For one that is not required of everybody: when it is needed all the same.")
    when = Keyed(help_text="It is asked only if each of these answers has one of these values.")
    choices = s.DictField(child=s.CharField(), help_text="From each value to its label.")
    minimum = Amount(allow_null=True)
    maximum = Amount(allow_null=True)
    places = s.IntegerField(allow_null=True)
    default = Anything()


class QuestionOut(ColumnOut):
    columns = ColumnOut(many=True, help_text="For a table, whose answer is a list of rows with these keys.")


class SectionOutlineOut(DatedOut):
    key = s.CharField()
    title = s.CharField()
    group = s.CharField()
    rule = s.CharField()
    help = s.CharField()
    documents = s.CharField(help_text="What to attach here. Any section takes documents.")
    documents_required = s.BooleanField()
    questions = QuestionOut(many=True)


class MethodOut(DatedOut):
    key = s.CharField()
    label = s.CharField()  # type: ignore[assignment]
    rule = s.CharField()
    help = s.CharField()
    option = s.CharField(help_text="The M&V option that it belongs to.")
    scope = s.ChoiceField(["resource", "submission"], help_text="What one analysis covers.")
    counts = s.BooleanField(help_text="False for supporting work that adds nothing to a value.")
    workbook = s.CharField(source="template", help_text="The name of a workbook to fill in, if it has one.")
    inputs = QuestionOut(many=True, help_text="One whose type ends in _file is a slot for files.")


def methods(offers: dict[str, Any]) -> list[dict[str, Any]]:
    return [dict(offer, key=key) for key, offer in offers.items()]


class ValueOut(Out):
    key = s.CharField()
    label = s.CharField()  # type: ignore[assignment]
    unit = s.CharField()
    places = s.IntegerField()
    rule = s.CharField()
    claimed = s.BooleanField(help_text="False for one that is only calculated.")


class KindSummaryOut(Out):
    key = s.CharField()
    label = s.CharField()  # type: ignore[assignment]
    rule = s.CharField()
    help = s.CharField()
    filed_for = s.ChoiceField(["auction", "year", "month"])
    revisable = s.BooleanField()
    follows = s.ListField(child=s.CharField(), help_text="It can start as a copy of an approved one of these kinds.")


class KindOut(KindSummaryOut):
    values = ValueOut(many=True)
    sections = SectionOutlineOut(many=True)
    claim_questions = QuestionOut(many=True, help_text="Asked of each resource.")
    methods = MethodOut(many=True)
