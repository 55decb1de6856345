from django.apps import AppConfig


class ApiConfig(AppConfig):
    name = "api"

    def ready(self) -> None:
        from api.core import idempotency  # noqa: F401
        from api.tokens import panels  # noqa: F401
