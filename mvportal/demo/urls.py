from django.urls import path

from mvportal.demo import views

app_name = "demo"
urlpatterns = [
    path("files/", views.example_list, name="examples"),
    path("files/<name>", views.example, name="example"),
    path("progress/", views.progress, name="progress"),
    path("mail/", views.mail, name="mail"),
]
