from django.urls import path

from reviews.coverage import views

_ROWS = "revisions/<int:number>/resources/<int:resource>/evidence"

app_name = "coverage"
urlpatterns = [
    path("documents-on-file/", views.documents, name="documents"),
    path(f"{_ROWS}/", views.rows, name="rows"),
    path(f"{_ROWS}.csv", views.rows_csv, name="rows_csv"),
    path(f"{_ROWS}/<int:row>/documents/<int:nth>/", views.document, name="document"),
]
