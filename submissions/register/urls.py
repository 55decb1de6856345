from django.urls import include, path

from submissions.register import views

app_name = "register"

_register = [
    path("", views.register, name="register"),
    path("rows/", views.rows, name="rows"),
    path("rows.csv", views.rows_file, name="rows_file"),
]
_import = [
    path("", views.export, name="import"),
    path("apply/", views.apply, name="apply"),
    path("again/", views.compare_again, name="compare_again"),
    path("changes.csv", views.changes, name="changes"),
    path("faults.csv", views.faults, name="faults"),
]
urlpatterns = [
    path("register/", views.registers, name="list"),
    path("register/imports/<int:export>/", include(_import)),
    path("register/<int:organisation>/<slug:programme>/", include(_register)),
    path("submissions/<slug:reference>/calculations/<int:analysis>/draw/", views.draw, name="draw"),
]
