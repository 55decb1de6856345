from django.apps import AppConfig


class OperationsConfig(AppConfig):
    name = "mvportal.operations"

    def ready(self) -> None:
        from mvportal.operations import first_run, pulses  # noqa: F401
