from django.urls import path

from mvportal.operations import first_run, readiness

app_name = "operations"
urlpatterns = [
    path("readyz", readiness.readyz, name="readyz"),
    path("first-run/<slug:key>/", first_run.first_run, name="first_run"),
]
