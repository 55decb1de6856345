from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "mvportal.accounts"

    def ready(self) -> None:
        from mvportal import safety  # noqa: F401
        from mvportal.accounts import idle, mail  # noqa: F401
