from django.urls import path

from reviews.values import views

app_name = "values"
urlpatterns = [
    path("values/", views.value_list, name="list"),
    path("values.csv", views.values_csv, name="csv"),
    path("resources/<int:resource>/values/", views.resource_values, name="resource"),
    path("resources/<int:resource>/values/<slug:fact>/set-aside/", views.set_aside, name="set_aside"),
]
