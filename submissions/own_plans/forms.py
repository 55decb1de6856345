"""What a provider's own plan adds to a section's form."""

import re
from typing import Any

from django import forms

from calculations.outlines.passages import page_range
from calculations.rulebooks.questions import Section
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from mvportal.web.panels import Panel
from submissions.own_plans.models import OwnPlan
from submissions.own_plans.selectors import proposed_for
from submissions.own_plans.services import cite

_RANGE = re.compile(r"\s*([0-9]{1,4})\s*(?:(?:[-–]|to)\s*([0-9]{1,4})\s*)?")


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Your plan, as a Word (.docx) or PDF file",
        help_text="Choose a PDF if you want to cite its pages. It is read on this server, and sent nowhere else.",
    )


class PagesField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, max_length=200, widget=forms.TextInput({"class": "short"}), **options)

    def clean(self, value: Any) -> list[int]:
        pages: set[int] = set()
        for part in filter(str.strip, re.sub(r"^(pages?|pp?\.?)", "", super().clean(value).lower()).split(",")):
            if not (found := _RANGE.fullmatch(part)) or int(found[2] or found[1]) < int(found[1]):
                raise forms.ValidationError("Enter page numbers, like 4, or 4-6, 9.")
            pages.update(range(int(found[1]), int(found[2] or found[1]) + 1))
        return sorted(pages)


class PlanAid:
    """Puts the proposed passages, and a field for pages, under each question that is answered in prose."""

    def __init__(self, form: forms.Form, plan: OwnPlan, section: Section) -> None:
        self.form, self.plan, self.section = form, plan, section
        cited = dict(plan.citations.filter(section=section.key).values_list("question", "pages"))
        self.proposed = {key: found for key, found in proposed_for(plan, section).items() if key in form.fields}
        for key, found in self.proposed.items():
            context: dict[str, Any] = {"plan": plan, "proposed": found}
            if plan.page_count:
                field = form.fields[self._name(key)] = PagesField(
                    label="Pages to cite", initial=page_range(cited.get(key, [])), show_hidden_initial=True
                )
                field.is_aid = True  # type: ignore[attr-defined]
                context["pages"] = form[self._name(key)]
            form.fields[key].aids.append(Panel("own_plans/aid.html", context))  # type: ignore[attr-defined]

    def _name(self, question: str) -> str:
        """With the plan's id, so that pages that were typed for one document are never cited of the next."""
        return f"pages-{self.plan.pk}-{question}"

    def save(self, user: User) -> None:
        for key in self.proposed:
            name = self._name(key)
            if name in self.form.cleaned_data and name in self.form.data and name in self.form.changed_data:
                try:
                    cite(self.plan, self.section, key, self.form.cleaned_data[name], by=user)
                except Refusal as refusal:
                    self.form.add_error(name, str(refusal))
