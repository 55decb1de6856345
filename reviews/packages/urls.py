from django.urls import path

from reviews.packages import views

app_name = "packages"
urlpatterns = [
    path("key/", views.key, name="key"),
    path("key/public-key.pem", views.key_file, name="key_file"),
    path("submissions/<slug:reference>/", views.submission, name="submission"),
    path("resources/<int:resource>/", views.resource, name="resource"),
    path("<int:package>/download/", views.download, name="download"),
]
