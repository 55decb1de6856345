from django.urls import include, path

from submissions.scenarios import views

app_name = "scenarios"

_scenario = [
    path("", views.scenario, name="scenario"),
    path("rename/", views.rename, name="rename"),
    path("run/", views.run_again, name="run_again"),
    path("copy/", views.copy, name="copy"),
    path("delete/", views.delete, name="delete"),
    path("correct/", views.correct, name="correct"),
    path("changes/<int:change>/", views.edit_change, name="edit_change"),
    path("changes/<int:change>/remove/", views.remove_change, name="remove_change"),
]

urlpatterns = [
    path("what-if/<slug:version>/", views.choose, name="choose"),
    path("what-if/<slug:version>/<int:analysis>/<key>/", views.add_change, name="add_change"),
    path("scenarios/<int:scenario>/", include(_scenario)),
]
