from django.urls import path

from reviews.positions import views

app_name = "positions"
urlpatterns = [path("", views.portfolio, name="portfolio"), path("portfolio.xlsx", views.export, name="export")]
