from django.urls import path

from reviews.second_review import views

app_name = "second_review"
urlpatterns = [
    path("", views.proposal, name="proposal"),
    path("new/", views.propose, name="propose"),
]
