from django.urls import path

from programmes.pjm_dr.views import commitments, confirmations, contests, events, notice, overviews, thresholds

app_name = "pjm_dr"
urlpatterns = [
    path("", overviews.overview, name="overview"),
    path("registrations/", overviews.registrations, name="registrations"),
    path("confirmations/", confirmations.confirmations, name="confirmations"),
    path("confirmations/<int:confirmation>/dispute/", confirmations.dispute, name="dispute"),
    path("plans/<slug:reference>/sites/", contests.sites, name="sites"),
    path("plans/<slug:reference>/letters/<slug:sha256>/", contests.letter, name="letter"),
    path("letters/<int:letter>/assess/", contests.assess, name="assess"),
    path("auctions/<int:auction>/", contests.auction_page, name="auction"),
    path("auctions/<int:auction>/settle/", contests.settle, name="settle"),
    path("auctions/<int:auction>/commitments/", commitments.enter, name="enter_commitments"),
    path("auctions/<int:auction>/results/new/", commitments.upload, name="upload_results"),
    path("results/<int:upload>/", commitments.results_file, name="results_file"),
    path("commitments/", commitments.overview, name="commitments"),
    path("commitments/<int:resource>/", commitments.standing, name="standing"),
    path("commitments/<int:resource>/days.csv", commitments.days, name="standing_days"),
    path("forms/<slug:reference>/notice-requests/<int:number>/", notice.detail, name="notice"),
    path(
        "forms/<slug:reference>/notice-requests/<int:number>/files/<slug:sha256>/",
        notice.documents,
        name="notice_documents",
    ),
    path("events/", events.event_list, name="events"),
    path("events/new/", events.declare, name="declare"),
    path("events/<int:event>/", events.detail, name="event"),
    path("events/<int:event>/cancel/", events.cancel, name="cancel"),
    path("events/<int:event>/reports/new/<int:provider>/", events.report, name="start_report"),
    path("events/<int:event>/call-off/", events.call_off, name="call_off"),
    path("providers/<int:provider>/tests/new/", events.schedule_test, name="schedule_test"),
    path("zone-lists/<int:first>/", thresholds.zone_list, name="zones"),
    path("track-record/", thresholds.track_record, name="market_figures"),
    path("providers/<int:provider>/track-record/", thresholds.track_record, name="provider_figures"),
]
