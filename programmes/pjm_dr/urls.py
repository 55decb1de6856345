from django.urls import path

from programmes.pjm_dr.views import contests, events, notice, overviews, thresholds

app_name = "pjm_dr"
urlpatterns = [
    path("", overviews.overview, name="overview"),
    path("registrations/", overviews.registrations, name="registrations"),
    path("plans/<reference>/sites/", contests.sites, name="sites"),
    path("plans/<reference>/letters/<sha256>/", contests.letter, name="letter"),
    path("forms/<reference>/notice/<int:number>/", notice.detail, name="notice"),
    path("forms/<reference>/notice/<int:number>/<sha256>/", notice.documents, name="notice_documents"),
    path("events/", events.event_list, name="events"),
    path("events/<int:event>/", events.detail, name="event"),
    path("events/<int:event>/report/<int:provider>/", events.report, name="start_report"),
    path("desk/", overviews.desk, name="desk"),
    path("desk/auctions/<int:auction>/", contests.auction_page, name="auction"),
    path("desk/auctions/<int:auction>/settle/", contests.settle, name="settle"),
    path("desk/letters/<int:letter>/", contests.assess, name="assess"),
    path("desk/zones/<int:first>/", thresholds.zone_list, name="zones"),
    path("desk/figures/", thresholds.track_record, name="market_figures"),
    path("desk/figures/<int:provider>/", thresholds.track_record, name="provider_figures"),
    path("desk/events/declare/", events.declare, name="declare"),
    path("desk/events/<int:event>/cancel/", events.cancel, name="cancel"),
]
