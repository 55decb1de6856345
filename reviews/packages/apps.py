from django.apps import AppConfig


class PackagesConfig(AppConfig):
    name = "reviews.packages"

    def ready(self) -> None:
        from reviews.packages import jobs, panels, signing  # noqa: F401
