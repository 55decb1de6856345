from django.urls import include, path

from submissions.mappings import views

app_name = "mappings"

_file = [
    path("", views.page, name="page"),
    path("start/", views.start, name="start"),
    path("previews/<int:preview>/", views.preview, name="preview"),
    path("use/", views.use, name="use"),
]

urlpatterns = [
    path("submissions/<slug:reference>/files/<int:attachment>/mapping/", include(_file)),
    path("mappings/", views.saved, name="list"),
    path("mappings/<int:mapping>.json", views.saved_file, name="download"),
    path("mappings/<int:mapping>/delete/", views.delete, name="delete"),
]
