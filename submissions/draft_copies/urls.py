from django.urls import path

from submissions.draft_copies import views

app_name = "draft_copies"

urlpatterns = [
    path("copies/", views.order, name="order"),
    path("copies/draft.<slug:format>", views.file, name="file"),
]
