from django.urls import path

from submissions.loggers import views

app_name = "loggers"
urlpatterns = [
    path("calculations/<int:analysis>/logger/", views.adjust, name="adjust"),
    path("calculations/<int:analysis>/stands-for/", views.measures, name="measures"),
    path("revisions/<int:number>/loggers/<int:calculation>/", views.logger, name="logger"),
]
