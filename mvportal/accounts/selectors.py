from django.db.models import QuerySet

from mvportal.accounts.models import Organisation, Role, User


def members(organisation: Organisation | int, *roles: Role) -> QuerySet[User]:
    return User.objects.filter(
        is_active=True, memberships__organisation=organisation, memberships__role__in=roles
    ).distinct()


def organisations_in(programme: str, *kinds: Organisation.Kind) -> list[Organisation]:
    return [each for each in Organisation.objects.filter(kind__in=kinds) if programme in each.programmes]


def staff_of(programme: str, *roles: Role) -> QuerySet[User]:
    """The people who hold one of the roles at the program's operator."""
    operators = organisations_in(programme, Organisation.Kind.OPERATOR)
    return User.objects.filter(
        is_active=True, memberships__organisation__in=operators, memberships__role__in=roles
    ).distinct()
