from django.urls import include, path

from submissions.reading import views

app_name = "reading"

_file = [
    path("reading/", views.page, name="page"),
    path("reading/retry/", views.try_again, name="try_again"),
    path("replace/", views.replace, name="replace"),
    path("messages/<int:copy>.csv", views.annotated_copy, name="copy"),
]

urlpatterns = [path("submissions/<slug:reference>/files/<int:attachment>/", include(_file))]
