from django.apps import AppConfig
from django.core import checks


class PackagesConfig(AppConfig):
    name = "reviews.packages"

    def ready(self) -> None:
        from reviews.packages.signing import secret_is_long_enough

        checks.register(secret_is_long_enough, checks.Tags.security, checks.Tags.database)
