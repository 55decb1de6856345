from django.urls import path

from submissions.unused import views

app_name = "unused"
urlpatterns = [path("unused-columns/", views.columns, name="columns")]
