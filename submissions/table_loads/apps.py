from django.apps import AppConfig


class TableLoadsConfig(AppConfig):
    name = "submissions.table_loads"
