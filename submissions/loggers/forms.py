from typing import Any

from django import forms

from calculations.results import Values
from calculations.wording import counted
from mvportal.web.forms import TextField
from submissions.loggers.selectors import Logger, StudyResult, adjustment_of, measures_in, measures_of
from submissions.models import Analysis
from submissions.questions.fields import stored
from submissions.questions.forms import QuestionsForm


class AdjustmentForm(QuestionsForm):
    """One row of the study's table of adjustments. Without a result, a name can only be left out or put back."""

    def __init__(self, study: Analysis, name: str, result: StudyResult | None, **options: Any) -> None:
        logger, saved = result and result.logger(name), adjustment_of(study, name)
        columns = next(question.columns for question in study.offer.inputs if question.key == "adjustments")
        offered = self._offered(logger, result) if logger and result else {"left_out"}
        questions = [each for each in columns if each.key != "logger" and (each.key in offered or saved.get(each.key))]
        super().__init__(questions, saved, study.version, **options)
        if logger and result and "site" in self.fields:
            self._list_sites(logger, result)
        if logger and logger["threshold"] is not None:
            found = f"{logger['threshold_found']:,g} {logger['unit'] or ''}".strip()
            self.fields["threshold"].help_text += f" Leave it empty to use {found}, which its readings suggest."

    @staticmethod
    def _offered(logger: Logger, result: StudyResult) -> set[str]:
        always = {"left_out", "first_day", "last_day", "clock_shift_minutes"}
        return (
            always | ({"site"} if result.sites else set()) | (set() if logger["threshold"] is None else {"threshold"})
        )

    def _list_sites(self, logger: Logger, result: StudyResult) -> None:
        matched = "" if self.saved.get("site") or not logger["site"] else f": {logger['site']}"
        groups = [
            (label, names)
            for label, logged in (("Sites without a logger", False), ("Sites with a logger", True))
            if (names := [(site["site"], site["site"]) for site in result.sites if site["logged"] is logged])
        ]
        typed = self.fields["site"]
        self.fields["site"] = forms.ChoiceField(
            label=typed.label, choices=[("", f"As its name or serial number shows{matched}"), *groups], required=False
        )

    def clean(self) -> dict[str, Any] | None:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        if first and last and last < first:
            self.add_error("last_day", "This is before the first day.")
        return super().clean()

    @property
    def adjustment(self) -> Values:
        return {question.key: stored(self.cleaned_data[question.key]) for question in self.questions}


class MeasuresForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput, min_value=0)
    chosen = forms.MultipleChoiceField(
        label="Measures in this draft", widget=forms.CheckboxSelectMultiple, required=False
    )
    typed = TextField(
        label="Other names or codes",
        help_text="One on each line. A star stands for any text, so LED* takes every measure that starts with LED.",
        required=False,
    )

    def __init__(self, study: Analysis, **options: Any) -> None:
        offered, saved = dict(measures_in(study.submission)), measures_of(study)
        initial = {"version": study.version, "chosen": saved, "typed": "\n".join(n for n in saved if n not in offered)}
        super().__init__(initial=initial, **options)
        if offered:
            choices = [(name, f"{name} ({counted(rows, 'row')})") for name, rows in offered.items()]
            self.fields["chosen"].choices = choices  # type: ignore[attr-defined]
        elif "chosen" not in self.data:
            del self.fields["chosen"]
            self.fields["typed"].label = "Names or codes of the measures"

    @property
    def names(self) -> list[str]:
        typed = (line.strip() for line in self.cleaned_data["typed"].splitlines())
        return [*self.cleaned_data.get("chosen", []), *filter(None, typed)]
