from django.urls import path

from reviews.verifying import views

app_name = "verifying"
urlpatterns = [
    path("", views.upload, name="upload"),
    path("<int:verification>/", views.report, name="report"),
    path("<int:verification>/report.<slug:ending>", views.report_file, name="report_file"),
]
