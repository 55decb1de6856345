from django.urls import include, path

from submissions.evidence.views import documents, readings, rows, search

app_name = "evidence"

_submission = [
    path("rows/<slug:version>/<name>/", rows.rows, name="rows"),
    path("chart/<slug:version>/<name>/", readings.readings, name="readings"),
    path("pages/<slug:version>/<slug:sha256>/", documents.document, name="document"),
    path("pages/<slug:version>/<slug:sha256>/<int:page>.webp", documents.image, name="image"),
    path("pages/<slug:version>/<slug:sha256>/original/", documents.original, name="original"),
]

urlpatterns = [
    path("search/", search.search, name="search"),
    path("submissions/<slug:reference>/", include(_submission)),
]
