from django.urls import path

from submissions.table_loads import views

app_name = "table_loads"
urlpatterns = [
    path("<int:load>/", views.load, name="load"),
    path("<int:load>/apply/", views.apply, name="apply"),
    path("<int:load>/faults.csv", views.faults, name="faults"),
    path("<slug:kind>/<int:organisation>/", views.new, name="new"),
    path("<slug:kind>/<int:organisation>/table.csv", views.table, name="table"),
]
