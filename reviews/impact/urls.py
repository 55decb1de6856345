from django.urls import path

from reviews.impact import views

app_name = "impact"
urlpatterns = [
    path("", views.reports, name="reports"),
    path("<int:report>/", views.report, name="report"),
    path("<int:report>/save/", views.save, name="save"),
    path("<int:report>/try-again/", views.try_again, name="try_again"),
]
