from django.contrib import admin

from mvportal.setup.recorded import RecordedAdmin
from reviews.second_review.models import Threshold


@admin.register(Threshold)
class ThresholdAdmin(RecordedAdmin):
    list_display = ["programme", "megawatts"]
