"""Thin evidence, as a finding with its MW at stake."""

from collections.abc import Iterator

from calculations.findings import note, warning
from calculations.wording import listed
from reviews.coverage.inputs import documents_of
from reviews.coverage.selectors import matching_of, shares_in
from reviews.double_claims.evidence import coverages_of, covered
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier

CODES = ("thin_evidence", "evidence_not_on_file")
"""A worker counts the rows, and may finish after the signing."""
_KINDS, _LEAST = "evidenced_kinds", "least_evidence_share"
_LACKS = {"site": "an identified site", "rights": "a rights document", "proof": "proof of installation"}


def thin_evidence(dossier: Dossier) -> Iterator[TaskFinding]:
    if _KINDS not in dossier.submission.book.parameters or dossier.content.kind not in dossier.rules[_KINDS]:
        return
    coverages = coverages_of(dossier.content)
    if not coverages or any(each.values is None for each in coverages):
        return
    least, rule, on_file = dossier.rules[_LEAST], dossier.rules.source(_LEAST), _on_file(dossier)
    for resource, each in zip(dossier.content.resources, covered(dossier.content, coverages), strict=True):
        if not (rows_mw := each.sums["kw"] / 1000):
            continue
        named_mw = each.sums["complete_kw"] / 1000
        if round(named_mw / rows_mw, 9) < least:
            gaps = {words: rows_mw - each.sums[f"{kind}_kw"] / 1000 for kind, words in _LACKS.items()}
            lacks = listed([f"{mw:,.3f} MW lack {words}" for words, mw in gaps.items() if round(mw, 9) > 0])
            message = f"Of the {rows_mw:,.3f} MW in the rows, {lacks}. At stake: {rows_mw - named_mw:,.3f} MW."
            yield flag(warning(CODES[0], message, rule=rule), resource)
        held_mw = on_file.get(resource.id, 0.0) if on_file is not None else named_mw
        if named_mw and round(held_mw / named_mw, 9) < least:
            message = f"Rows name documents that are not on file here. At stake: {named_mw - held_mw:,.3f} MW."
            yield flag(note(CODES[1], message, rule=rule), resource)


def _on_file(dossier: Dossier) -> dict[int, float] | None:
    """The MW with both documents on file, by resource. None while that is being worked out."""
    if not documents_of(dossier.content):
        return {}
    if not (matching := matching_of(dossier)) or matching.totals is None:
        return None
    shares = shares_in(dossier.content, matching.totals)
    return {each.resource.id: each.mw * each.shares["complete_on_file"] for each in shares}
