from django.apps import AppConfig


class DemoConfig(AppConfig):
    name = "mvportal.demo"

    def ready(self) -> None:
        from mvportal.demo import views  # noqa: F401
