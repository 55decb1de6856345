from django.apps import AppConfig


class OperationsConfig(AppConfig):
    name = "mvportal.operations"
