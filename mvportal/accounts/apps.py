from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "mvportal.accounts"

    def ready(self) -> None:
        from django.contrib.auth.signals import user_logged_in

        from mvportal.accounts.idle import start_afresh

        user_logged_in.connect(start_afresh)
