from django.urls import path

from reviews.second_review import views

app_name = "second_review"
urlpatterns = [
    path("<str:reference>/", views.proposal, name="proposal"),
    path("<str:reference>/propose/", views.propose, name="propose"),
]
