"""A small library, and a plan whose rows lean on it."""

from django.core.files.base import ContentFile

from mvportal.demo.loading import settle
from submissions.demo import filing
from submissions.libraries import services
from submissions.libraries.choosing import choose_library
from submissions.libraries.selectors import keepers_for

TABLE = """Code,Measure,Effective from,Effective to,Baseline kW,Installed kW,Summer CF,Winter CF,Source
LED-1,Troffer,2001-01-01,2019-12-31,0.2,0.04,0.5,0.4,State manual 2001
LED-1,Troffer,2020-01-01,,{baseline},0.04,0.5,0.4,State manual 2020
VFD-1,Fan drive,2020-01-01,,5,3,0.5,0.4,State manual 2020
"""


def table(baseline=0.1, text=TABLE):
    return ContentFile(text.format(baseline=baseline).encode(), name="deemed.csv")


def loaded(library, user, upload=None):
    load = services.load_table(library, upload or table(), by=user)
    settle()
    return library.loads.get(pk=load.pk)


def published(user, name="State manual", *, baseline=0.1, library=None):
    keeper = next(each for each in keepers_for(user) if each.programme in ("", "pjm-ee"))
    library = library or services.create_library(keeper, name, by=user)
    return services.publish(loaded(library, user, table(baseline)), by=user, number=library.versions.count() + 1)


def leaning_on(version, world, *, own_cf="", title="Deemed plan"):
    """1,000 troffers for 30 kW in summer, and 10 drives for 10 kW unless they have a factor of their own."""
    provider, resource = world.a, world.resource()
    draft, day = provider.answered(title, world.auction, [resource]), resource.installation_period.start
    rows = (
        "resource,measure_code,quantity,installation_date,summer_cf\n"
        f"{resource.name},LED-1,1000,{day},\n{resource.name},VFD-1,10,{day},{own_cf}\n"
    )
    filing.calculate_with(draft, "stipulated", by=provider.preparer, files={"measures": ("m.csv", rows.encode())})
    choose_library(draft.analyses.get(), version, by=provider.preparer)
    settle()
    provider.claim(draft)
    return draft
