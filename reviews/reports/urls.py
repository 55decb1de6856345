from django.urls import path

from reviews.reports.views import calendar, overview

app_name = "reports"

urlpatterns = [
    path("overview/", overview.overview, name="overview"),
    path("overview/table.csv", overview.table_csv, name="table_csv"),
    path("overview/overview.xlsx", overview.workbook, name="workbook"),
    path("calendar/", calendar.deadlines, name="calendar"),
    path("calendar/feed/", calendar.issue_feed, name="issue_feed"),
    path("calendar/feed/revoke/", calendar.revoke_feed, name="revoke_feed"),
    path("calendar/feed/<slug:secret>.ics", calendar.feed, name="feed"),
]
