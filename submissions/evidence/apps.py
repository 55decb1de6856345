from django.apps import AppConfig


class EvidenceConfig(AppConfig):
    name = "submissions.evidence"
