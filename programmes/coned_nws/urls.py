from django.urls import URLPattern

app_name = "coned_nws"
urlpatterns: list[URLPattern] = []
