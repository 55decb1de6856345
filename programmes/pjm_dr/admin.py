"""Set-up: which distribution company serves each zone."""

from django.contrib import admin

from mvportal.setup.recorded import RecordedAdmin
from programmes.pjm_dr.models import Territory


@admin.register(Territory)
class TerritoryAdmin(RecordedAdmin):
    about = "Who confirms the accounts on demand resource registrations that are filed from now on, in each zone."
    list_display = ["zone", "distributor"]
