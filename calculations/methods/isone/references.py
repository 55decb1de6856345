"""M-MVDR §15.2: a reference document that is more than five years old needs a justification."""

from datetime import date, timedelta

from calculations.rulebooks.rules import Rules


def ages_on(published: date, rules: Rules) -> date:
    """The first day on which it is too old: the day after its fifth anniversary."""
    year = published.year + rules["reference_document_years"]
    try:
        return published.replace(year=year) + timedelta(days=1)
    except ValueError:
        return date(year, 3, 1)


def title_key(title: str) -> str:
    """Titles match whatever their case and spacing."""
    return " ".join(title.casefold().split())
