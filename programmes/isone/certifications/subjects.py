"""What a certifier signs: the projects, and the provider's answers about what was found."""

from calculations.records.canonical import canonical, digest
from calculations.records.revision import Content, SectionRecord
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.questions import unanswered
from calculations.wording import listed
from programmes.isone.models import Certificate
from programmes.isone.programme import CERTIFICATION, PROGRAMME
from submissions.dossiers import Dossier, once_per_dossier

RULE = "M-MVDR §14.1, §14.2(1)"
SECTION, DATE = "certifier", "certified_on"
"""The certificate goes into this section, and signing answers this question of it."""

STATEMENTS = (
    "I am not an affiliate of the provider, and have no financial interest in the outcome of this certification.",
    "I am qualified in the measurement and verification of such measures.",
    "I have examined the projects as described. They continue to perform in accordance with the Measurement and "
    "Verification Documents that the ISO approved, apart from any departures that are listed.",
)


def signed_sections(content: Content) -> list[SectionRecord]:
    return [
        section.model_copy(update={"answers": [each for each in section.answers if each.key != DATE], "files": []})
        for section in content.sections
    ]


def subject_of(content: Content) -> Values:
    return {
        "provider": content.provider,
        "year": str(content.year),
        "resources": [{"name": each.name, "zone": each.zone} for each in content.resources],
        "answers": {each.key: {one.key: one.value for one in each.answers} for each in signed_sections(content)},
    }


def sha256_of(content: Content) -> str:
    return digest(canonical(subject_of(content)))


def unanswered_in(content: Content) -> str:
    """Empty once all is there that the certifier signs."""
    missing = [] if content.resources else ["a resource"]
    for section in rulebook(PROGRAMME).kinds[CERTIFICATION].sections:
        missing += unanswered([each for each in section.questions if each.key != DATE], content.given(section.key))
    return listed([f"“{label}”" for label in missing], most=3)


@once_per_dossier
def certificate_in(dossier: Dossier) -> Certificate | None:
    """The one signed in the portal, if the submission holds its file. An upload that only looks like it is none."""
    files = [each.sha256 for each in dossier.content.section(SECTION).files]
    return Certificate.objects.filter(submission=dossier.submission, file__in=files).last()


def is_current(certificate: Certificate, content: Content) -> bool:
    return certificate.subject_sha256 == sha256_of(content)
