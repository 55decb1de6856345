from django.apps import AppConfig


class DoubleClaimsConfig(AppConfig):
    name = "reviews.double_claims"

    def ready(self) -> None:
        from reviews.double_claims import guards, jobs, panels  # noqa: F401
