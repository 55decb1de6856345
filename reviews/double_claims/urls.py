from django.urls import include, path

from reviews.double_claims import views

app_name = "double_claims"

_revision = [
    path("", views.matches, name="matches"),
    path("matches.csv", views.matches_csv, name="matches_csv"),
    path("retry/", views.run_again, name="run_again"),
    path("rows/", views.rows, name="rows"),
    path("rows.csv", views.rows_csv, name="rows_csv"),
]

urlpatterns = [
    path("", views.unresolved, name="unresolved"),
    path("<slug:reference>/revisions/<int:number>/", include(_revision)),
    path("<slug:reference>/evidence/<int:calculation>/gaps.csv", views.gaps, name="gaps"),
]
