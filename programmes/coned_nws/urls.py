from django.urls import path

from programmes.coned_nws.views import participant, utility, vendors

app_name = "coned_nws"
urlpatterns = [
    path("", participant.overview, name="overview"),
    path("projects/<int:project>/seasons/<int:year>/", participant.season, name="season"),
    path("projects/<int:project>/seasons/<int:year>/sign/", participant.sign, name="sign"),
    path("projects/<int:project>/verification/", vendors.verification, name="verification"),
    path(
        "projects/<int:project>/verification/<int:verification>/file/",
        vendors.verification_file,
        name="verification_file",
    ),
    path("projects/<int:project>/vendor/", vendors.assign, name="assign_vendor"),
    path("evaluations/<slug:reference>/", vendors.evaluation, name="evaluation"),
    path("evaluations/<slug:reference>/files/<slug:sha256>/", vendors.readings, name="readings"),
    path("calls/", utility.call_list, name="calls"),
    path("calls/<int:call>/edit/", utility.change, name="change"),
    path("calls/<int:call>/cancel/", utility.cancel, name="cancel"),
    path("events/new/", utility.event, name="event"),
    path("restricted-days/new/", utility.restricted_day, name="restricted_day"),
    path("outages/new/", utility.outage, name="outage"),
]
