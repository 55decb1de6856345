from django.urls import path

from reviews.privacy import views

app_name = "privacy"
urlpatterns = [
    path("downloads/", views.downloads, name="downloads"),
    path("retention/", views.overview, name="retention"),
    path("retention/<slug:programme>/period/", views.period, name="period"),
    path("retention/<slug:programme>/holds/new/", views.hold, name="hold"),
    path("retention/<slug:programme>/holds/<int:hold>/release/", views.release, name="release"),
    path("retention/<slug:programme>/purge/", views.purge, name="purge"),
]
