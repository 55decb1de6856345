from django.urls import path

from submissions.standing import views

app_name = "standing"

urlpatterns = [path("standing-answers/<int:organisation>/", views.page, name="page")]
