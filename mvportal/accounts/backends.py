from typing import Any

from allauth.account.auth_backends import AuthenticationBackend
from django.conf import settings


class Backend(AuthenticationBackend):
    def user_can_authenticate(self, user: Any) -> bool:
        """Demo accounts have a published password, so they work only while the demo is being served."""
        return bool(super().user_can_authenticate(user)) and (settings.DEMO or not user.is_demo)
