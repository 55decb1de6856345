from django.urls import include, path

from submissions.libraries import views

app_name = "libraries"

_library = [
    path("", views.library, name="library"),
    path("loads/<int:load>/", views.load, name="load"),
    path("loads/<int:load>/publish/", views.publish, name="publish"),
    path("loads/<int:load>/faults.csv", views.faults, name="faults"),
    path("versions/<int:number>/", views.version, name="version"),
    path("versions/<int:number>/file/", views.file, name="file"),
    path("versions/<int:number>/entries.csv", views.entries, name="entries"),
]

urlpatterns = [
    path("libraries/", views.libraries, name="list"),
    path("libraries/new/", views.new, name="new"),
    path("libraries/<int:library>/", include(_library)),
    path("submissions/<slug:reference>/calculations/<int:analysis>/library/", views.choose, name="choose"),
    path("submissions/<slug:reference>/revisions/<int:number>/libraries/<int:version>/", views.frozen, name="frozen"),
]
