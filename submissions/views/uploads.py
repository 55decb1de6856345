"""The file inputs of an analysis, as fields of its form."""

from dataclasses import dataclass

from django import forms

from calculations.rulebooks.questions import Question
from mvportal.accounts.models import User
from mvportal.web.forms import ANY_ANSWER, FilesField, refusal_on
from submissions.clocks import CLOCKS
from submissions.drafts.attachments import attach, detach
from submissions.models import Analysis, Attachment

_TIMED = ("meter_file", "weather_file", "logger_file")


@dataclass
class Slot:
    """One file input: the files that it has, and the fields that change them."""

    form: forms.Form
    analysis: Analysis
    question: Question

    def __post_init__(self) -> None:
        key, fields = self.question.key, self.form.fields
        self.attachments = list(self.analysis.attachments.filter(slot=key).select_related("file"))
        fields[key] = FilesField(label=self.question.label, help_text=self.question.help, required=False)
        fields[key].question = self.question  # type: ignore[attr-defined]
        fields[f"{key}-keep"] = forms.BooleanField(
            label="Add to the files above, and do not replace them", required=False, initial=self.question.adds_up
        )
        if self.question.type in _TIMED:
            fields[f"{key}-clock"] = forms.ChoiceField(label="Clock of the new file", choices=CLOCKS, required=False)
        for about_the_upload in (f"{key}-keep", f"{key}-clock"):
            if about_the_upload in fields:
                fields[about_the_upload].shown_when = {key: [ANY_ANSWER]}  # type: ignore[attr-defined]

    @property
    def upload(self) -> forms.BoundField:
        return self.form[self.question.key]

    @property
    def keep(self) -> forms.BoundField:
        return self.form[f"{self.question.key}-keep"]

    @property
    def clock(self) -> forms.BoundField | None:
        return self.form[f"{self.question.key}-clock"] if self.question.type in _TIMED else None

    def save(self, user: User) -> None:
        key, given = self.question.key, self.form.cleaned_data
        removed, shown = self._named_in("remove"), self._named_in("shown")
        with refusal_on(self.form):
            for attachment in removed:
                detach(attachment, by=user)
            if uploads := given.get(key):
                options = {"timezone": given[f"{key}-clock"]} if given.get(f"{key}-clock") else {}
                replacing = None if given.get(f"{key}-keep") else [each for each in shown if each not in removed]
                submission = self.analysis.submission
                attach(submission, key, uploads, by=user, analysis=self.analysis, options=options, replacing=replacing)

    def _named_in(self, name: str) -> list[Attachment]:
        ids = forms.MultipleHiddenInput().value_from_datadict(self.form.data, self.form.files, name)
        return [attachment for attachment in self.attachments if str(attachment.pk) in ids]
