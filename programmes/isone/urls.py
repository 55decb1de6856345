from django.urls import URLPattern

app_name = "isone"
urlpatterns: list[URLPattern] = []
