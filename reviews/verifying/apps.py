from django.apps import AppConfig


class VerifyingConfig(AppConfig):
    name = "reviews.verifying"
