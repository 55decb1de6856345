"""What an action would do to people, which its page says before it does it."""

from typing import NamedTuple


class Consequence(NamedTuple):
    who: str
    """A person, an organization or a group of them."""
    what: str
    """In whole sentences, with its figures."""
    grave: bool = False
    """Whether they lose something: a draft, money or access."""
