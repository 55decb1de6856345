from django.urls import path

from mvportal.notices import views

app_name = "notices"
urlpatterns = [
    path("", views.notice_list, name="list"),
    path("read/", views.mark_all_read, name="mark_all_read"),
    path("<int:notice>/", views.follow, name="follow"),
]
