from django.db.models import QuerySet

from mvportal.accounts.models import User
from mvportal.notices.models import Notice


def notices_of(user: User) -> QuerySet[Notice]:
    """Ending a role deletes them now, but the first release kept them."""
    return user.notices.all() if user.roles_held else Notice.objects.none()
