from django.urls import include, path

from reviews.years.views import records, samples, years

app_name = "years"

_year = [
    path("", years.year, name="year"),
    path("evidence.csv", years.export, name="export"),
    path("grants/<int:organisation>/revoke/", years.revoke, name="revoke"),
    path("samples/new/", samples.draw, name="draw"),
    path("bundle/", records.bundle, name="bundle"),
    path("bundles/<int:bundle>/", records.bundle_file, name="bundle_file"),
    path("publish/", records.publish, name="publish"),
]

urlpatterns = [
    path("years/", years.years, name="list"),
    path("years/<slug:programme>/grants/new/", years.grant, name="grant"),
    path("years/<slug:programme>/<int:first>/", include(_year)),
    path("year-samples/<int:sample>/", samples.detail, name="sample"),
    path("year-samples/<int:sample>/field-sheet.xlsx", samples.field_sheet, name="field_sheet"),
    path("year-samples/<int:sample>/frame.csv", samples.frame, name="frame"),
    path("decisions/", records.decisions, name="decisions"),
    path("decisions.csv", records.decisions_file, {"file_format": "csv"}, name="decisions_csv"),
    path("decisions.xlsx", records.decisions_file, {"file_format": "xlsx"}, name="decisions_xlsx"),
    path("aggregate-mw/", records.aggregates, name="aggregates"),
    path("aggregate-mw.csv", records.aggregates_file, name="aggregates_csv"),
]
