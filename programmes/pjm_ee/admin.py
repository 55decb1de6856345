"""Set-up: posted restrictions, and each auction's planning parameters."""

from django import forms
from django.contrib import admin

from calculations.rulebooks.loader import rulebook
from mvportal.setup.inlines import LabelledInline
from mvportal.setup.recorded import RecordedAdmin
from programmes.pjm_ee.models import PlanningParameters, Requirement, Restriction
from programmes.pjm_ee.programme import PROGRAMME


class RestrictionForm(forms.ModelForm):
    zones = forms.MultipleChoiceField(
        widget=forms.CheckboxSelectMultiple,
        choices=lambda: [(key, f"{key}: {zone.name}") for key, zone in rulebook(PROGRAMME).zones.items()],
        help_text="Each zone that the area reaches into.",
    )
    auction_kinds = forms.MultipleChoiceField(
        label="Auctions",
        required=False,
        widget=forms.CheckboxSelectMultiple,
        choices=lambda: list(rulebook(PROGRAMME).auction_kinds.items()),
        help_text="Select none if it applies to all. It applies to post-installation reports in any case.",
    )


@admin.register(Restriction)
class RestrictionAdmin(RecordedAdmin):
    about = "Retail authorities' orders that qualify or prohibit the sale of PJM efficiency. They are public."
    form = RestrictionForm
    list_display = ["code", "authority", "effect", "distributor", "from_year", "until_year"]


class RequirementInline(LabelledInline):
    model = Requirement


@admin.register(PlanningParameters)
class PlanningParametersAdmin(RecordedAdmin):
    about = "Each PJM efficiency auction's reliability requirements, for the add-back, and the day of their posting."
    inlines = [RequirementInline]
    list_display = ["auction", "posted_on"]
