from django.urls import path

from programmes.coned_nws.views import participant, utility

app_name = "coned_nws"
urlpatterns = [
    path("projects/", participant.project_list, name="projects"),
    path("projects/<int:project>/<int:year>/", participant.season, name="season"),
    path("projects/<int:project>/<int:year>/sign/", participant.sign, name="sign"),
    path("calls/", utility.call_list, name="calls"),
    path("calls/event/", utility.event, name="event"),
    path("calls/restricted-day/", utility.restricted_day, name="restricted_day"),
    path("calls/outage/", utility.outage, name="outage"),
    path("calls/<int:call>/change/", utility.change, name="change"),
    path("calls/<int:call>/cancel/", utility.cancel, name="cancel"),
]
