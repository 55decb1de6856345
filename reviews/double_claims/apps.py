from django.apps import AppConfig


class DoubleClaimsConfig(AppConfig):
    name = "reviews.double_claims"
