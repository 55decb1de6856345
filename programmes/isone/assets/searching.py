from functools import reduce
from operator import or_

from django.db.models import Q, QuerySet

from programmes.isone.models import Asset

_SEARCHED = ("name", "identifier", "address", "distribution_company", "account", "meter")
_MOST_WORDS = 10


def searched(assets: QuerySet[Asset], words: str) -> QuerySet[Asset]:
    """Those that hold every word, each in any of their texts."""
    for word in words.split()[:_MOST_WORDS]:
        assets = assets.filter(reduce(or_, (Q(**{f"{name}__icontains": word}) for name in _SEARCHED)))
    return assets
