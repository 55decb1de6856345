"""`mvportal invite-administrator`."""

from argparse import Namespace

from mvportal.cli.support import Commands, Failure, migrate, set_up_django


def register(commands: Commands) -> None:
    parser = commands.add_parser("invite-administrator", help="print a link that makes somebody an administrator")
    parser.add_argument("email")
    parser.add_argument("--operator", required=True, help="the operator's name; it is set up if the portal has none")
    parser.add_argument("--new-operator", action="store_true", help="set it up beside those that the portal has")
    parser.set_defaults(run=invite)


def invite(options: Namespace) -> int:
    set_up_django()

    from django.core.exceptions import ValidationError
    from django.core.validators import validate_email

    from calculations.rulebooks.loader import programme_keys
    from mvportal.accounts.joining.invitations import invite_administrator
    from mvportal.refusals import Refusal

    operator = options.operator.strip()
    if not 0 < len(operator) <= 200:
        raise Failure("the operator's name must have 1 to 200 characters", status=2)
    try:
        validate_email(options.email)
        migrate()
        link = invite_administrator(
            operator=operator, email=options.email, programmes=list(programme_keys()), new_operator=options.new_operator
        )
    except ValidationError:
        raise Failure(f"{options.email} is not an email address", status=2) from None
    except Refusal as refusal:
        raise Failure(str(refusal)) from None
    print(f"With the portal running, open this link. It works once.\n{link}")
    return 0
