from django.contrib import admin

from mvportal.setup.pages import MARKET
from mvportal.setup.recorded import RecordedAdmin
from reviews.second_review.models import Threshold


@admin.register(Threshold)
class ThresholdAdmin(RecordedAdmin):
    group = MARKET
    name = "Second-review thresholds"
    about = "The size above which an approval needs two reviewers."
    list_display = ["programme", "megawatts"]
