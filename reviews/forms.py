"""The reviewer's forms."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

from django import forms

from mvportal.accounts.models import User
from mvportal.refusals import Refusal, Stale
from mvportal.web.forms import FilesField, NumberField, TextField, refusal_on
from reviews.acknowledgements import unacknowledged
from reviews.assignment import possible_auditors, possible_reviewers, reviewers_for
from reviews.checklist import inadequate_marks, marks_of, parts_of
from reviews.decisions import supported_values
from reviews.models import Mark
from reviews.verdicts import Verdict, value_field
from submissions.access import reviewed_submissions
from submissions.checks import findings_today
from submissions.checks.later import beside_frozen
from submissions.discretion import RIVAL_NAMED
from submissions.dossiers import Dossier
from submissions.models import Comment, Revision, Submission
from submissions.states import State

_OUTCOMES = {
    State.APPROVED: "Approve as claimed",
    State.APPROVED_REDUCED: "Approve reduced values",
    State.DENIED: "Deny",
}


class AssignForm(forms.Form):
    def __init__(self, submission: Submission, **options: Any) -> None:
        super().__init__(initial={"assignee": submission.assignee_id}, **options)
        self.fields["assignee"] = forms.ModelChoiceField(
            possible_reviewers(submission), label="Reviewer", required=False, empty_label="Nobody"
        )


class AssignManyForm(forms.Form):
    def __init__(self, user: User, **options: Any) -> None:
        super().__init__(**options)
        self._reviewers = {str(each.pk): each for each in reviewers_for(user)}
        self.fields["submissions"] = forms.ModelMultipleChoiceField(
            reviewed_submissions(user).filter(programme__in=user.operated_programmes()),
            to_field_name="reference",
            error_messages={"required": "Select at least one submission."},
        )
        self.fields["to"] = forms.ChoiceField(
            label="Assign the selected to",
            choices=[
                ("", "Choose…"),
                *((key, str(each)) for key, each in self._reviewers.items()),
                ("nobody", "Nobody"),
            ],
            error_messages={"required": "Choose a reviewer."},
        )

    def clean_to(self) -> User | None:
        return self._reviewers.get(self.cleaned_data["to"])


class GrantForm(forms.Form):
    def __init__(self, submission: Submission, **options: Any) -> None:
        super().__init__(**options)
        auditors = possible_auditors(submission)
        self.fields["organisation"] = forms.ModelChoiceField(
            auditors if self.is_bound else auditors.exclude(pk__in=submission.grants.values("organisation")),
            label="Open it to the auditors of",
            empty_label=None,
        )


class ToProviderForm(forms.Form):
    """It has words that the provider may read. The tick is offered only once they have named a rival."""

    discreet = forms.BooleanField(label="The name gives nothing away. Send it as written.", required=False)
    names_rival = False

    @contextmanager
    def refusals(self) -> Iterator[None]:
        with refusal_on(self):
            try:
                yield
            except Refusal as refusal:
                self.refused(refusal)
                raise

    def refused(self, refusal: Refusal) -> None:
        self.names_rival = refusal.code == RIVAL_NAMED or self.cleaned_data["discreet"]


class CommentForm(ToProviderForm):
    text = TextField(label="Write a comment", rows=3)
    files = FilesField(label="Attach files", required=False)  # type: ignore[assignment]
    audience = forms.ChoiceField(
        label="Who may read it?", choices=Comment.Audience, initial=Comment.Audience.INTERNAL, widget=forms.RadioSelect
    )


class ReadForm(forms.Form):
    """A group of the checklist. The page's script sends along what is typed in its parts, as `noted` and `note`."""

    def __init__(self, revision: Revision, data: Any) -> None:
        super().__init__(data)
        self.fields["sections"] = forms.MultipleChoiceField(choices=list(parts_of(revision.content).items()))
        self.typed = dict(zip(data.getlist("noted"), data.getlist("note"), strict=False))

    def clean(self) -> None:
        self.cleaned_data["notes"] = {key: TextField(required=False).clean(text) for key, text in self.typed.items()}


class MarkForm(forms.Form):
    verdict = forms.ChoiceField(choices=Mark.Verdict)
    note = TextField(required=False)
    seen = forms.CharField(required=False)


class DecisionForm(ToProviderForm):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    supersedes = forms.IntegerField(widget=forms.HiddenInput, required=False)
    scenario = forms.IntegerField(label="Scenario", required=False)
    outcome = forms.ChoiceField(
        label="Decision",
        choices=list(_OUTCOMES.items()),
        widget=forms.RadioSelect,
        error_messages={"required": "Choose to approve, reduce or deny."},
    )
    reason = TextField(required=False, help_text="The provider reads this, in the decision letter.")

    def __init__(self, dossier: Dossier, revision: Revision, **options: Any) -> None:
        last = revision.decisions.last()
        super().__init__(initial={"revision": revision.number, "supersedes": last and last.pk}, **options)
        self.dossier, self.parts, self.last = dossier, parts_of(dossier.content), last
        self.may_raise = any(spec.raisable for spec in dossier.content.values)
        outcome = cast(forms.ChoiceField, self.fields["outcome"])
        if not any(spec.claimed for spec in dossier.content.values):
            outcome.choices = [(State.APPROVED, "Approve"), (State.DENIED, _OUTCOMES[State.DENIED])]
        elif self.may_raise:
            outcome.choices = list((_OUTCOMES | {State.APPROVED_REDUCED: "Approve updated values"}).items())
        self._ask_about_later_findings(revision)
        supported = supported_values(dossier)
        for line in dossier.lines:
            for spec in (each.spec for each in line.figures if each.spec.key in line.resource.claimed):
                self.fields[value_field(line.resource.id, spec.key)] = NumberField(
                    label=f"{line.resource.name}: approved {spec.label}",
                    unit=spec.unit,
                    required=False,
                    initial=supported[line.resource.id][spec.key],
                )
        every = marks_of(revision)
        self.unread = [title for key, title in self.parts.items() if key not in every]
        marks = {key: mark for key, mark in every.items() if mark.verdict == Mark.Verdict.INADEQUATE}
        self._ask_about_marks(revision)
        for key, title in self.parts.items():
            self.fields[f"part-{key}"] = forms.BooleanField(label=title, required=False, initial=key in marks)
            note = marks[key].note if key in marks else ""
            self.fields[f"note-{key}"] = TextField(
                label=f"What is wrong with “{title}”?", rows=2, required=False, initial=note
            )

    def _ask_about_later_findings(self, revision: Revision) -> None:
        self.later = unacknowledged(revision, beside_frozen(self.dossier, findings_today(self.dossier)))
        # The box holds the codes that the page showed, so a tick never covers a finding that came after it.
        self.later_codes = " ".join(sorted({finding.code for finding in self.later}))
        self.fields["acknowledged"] = forms.CharField(label="Later findings", required=False)

    def _ask_about_marks(self, revision: Revision) -> None:
        marks = inadequate_marks(revision)
        self.inadequate = [(self.parts[mark.section], mark) for mark in marks.values()]
        self.inadequate_codes = " ".join(marks)
        self.fields["overruled"] = forms.CharField(label="Marked not adequate", required=False)

    def refused(self, refusal: Refusal) -> None:
        """A stale form is brought up to date. The words stay, and the outcome and values are to be chosen again."""
        super().refused(refusal)
        if refusal.code == "marked_inadequate":
            refusal.field = "overruled"
        if isinstance(refusal, Stale):
            kept = {name: self.data.get(name) for name in self.fields if name.startswith(("reason", "part-", "note-"))}
            self.data = {name: self[name].initial for name in self.fields} | kept

    def value_rows(self) -> Iterator[dict[str, Any]]:
        for line in self.dossier.lines:
            for figure in line.figures:
                if (name := value_field(line.resource.id, figure.spec.key)) in self.fields:
                    yield {"resource": line.resource, "figure": figure, "field": self[name]}

    def part_rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"part-{key}"], self[f"note-{key}"]) for key in self.parts]

    def full_clean(self) -> None:
        """A form from an earlier revision may lack this one's values. That it is stale is then all there is to say."""
        super().full_clean()
        if self.is_bound and self.cleaned_data.get("revision", self.initial["revision"]) != self.initial["revision"]:
            self.errors.clear()
            with self.refusals():
                raise Stale(f"Revision {self.initial['revision']} has come in since. Read it before you decide.")

    def clean(self) -> None:
        reducing = self.cleaned_data.get("outcome") == State.APPROVED_REDUCED
        for name in (row["field"].name for row in self.value_rows()):
            if not reducing:
                self.errors.pop(name, None)
            elif name not in self.errors and self.cleaned_data[name] is None:
                self.add_error(name, "Enter the approved value.")

    @property
    def verdict(self) -> Verdict:
        given = self.cleaned_data
        reducing, denying = given["outcome"] == State.APPROVED_REDUCED, given["outcome"] == State.DENIED
        return Verdict(
            outcome=given["outcome"],
            revision=given["revision"],
            supersedes=given["supersedes"],
            reason=given["reason"],
            acknowledged=[
                *given["acknowledged"].split(),
                *given["overruled"].split(),
                *([RIVAL_NAMED] if given["discreet"] else []),
            ],
            scenario=given["scenario"] if reducing else None,
            values={
                resource.id: {key: given[value_field(resource.id, key)] for key in resource.claimed}
                for resource in self.dossier.content.resources
                if reducing
            },
            inadequacies={key: given[f"note-{key}"] for key in self.parts if denying and given[f"part-{key}"]},
        )
