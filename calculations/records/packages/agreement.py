"""The history's chains, and whether the other records say what the history says.

The signature shows who built a package. These checks tie its records to entries that were written at the time.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from pydantic import TypeAdapter, ValidationError

from calculations.records.figures import approved_figure
from calculations.records.history import Entry, Sealed, first_break
from calculations.records.packages import layout
from calculations.records.packages.archive import Fault
from calculations.records.packages.reading import Filed, Package
from calculations.records.packages.report import Check
from calculations.records.packages.schema import Certification, DecisionRecord
from calculations.records.revision import Content, FileRecord
from calculations.wording import counted

_DECIDING = ("approve", "reduce", "deny")
_APPROVED = TypeAdapter(dict[int, dict[str, Decimal]])


def check_history(package: Package, receipts: Sequence[str], check: Check) -> None:
    for chain, links in package.histories.items():
        path, head = layout.history_path(chain), package.manifest.chains[chain]
        if fault := first_break((link.entry, link.hash) for link in links):
            check.fail(path, f"is broken: {fault}")
        elif not links or (len(links), links[-1].hash) != (head.sequence, head.hash):
            check.fail(path, "does not end at the head that the manifest gives")
        elif any(entry.chain != chain for entry in package.entries(chain)):
            check.fail(path, "is the history of something else")
    every = [link for links in package.histories.values() for link in links]
    for receipt in sorted(set(receipts) - {link.hash for link in every}):
        check.fail(f"The head {receipt}", "is in no chain: the history was rewritten, or the receipt is for another")
    sealed = sum(isinstance(link.entry, Sealed) for link in every)
    check.summary = f"{counted(len(every), 'entry', 'entries')} ({sealed:,} sealed), unbroken."
    check.summary += " Your receipt's head is among them." if receipts else ""


def check_certifications(package: Package, check: Check) -> None:
    for filed in package.revisions:
        with check.noting_faults():
            _require_certified(package, filed)
        _check_uploads(package, filed.content.files, check)
    held = {(filed.chain, filed.paths.number) for filed in package.revisions}
    for listing in package.manifest.submissions:
        with check.noting_faults():
            for entry in package.entries(listing.chain):
                number = entry.detail.get("revision")
                if entry.action == "submit" and not (isinstance(number, int) and (listing.chain, number) in held):
                    check.fail(f"Revision {number} of {listing.reference}", "is in the history, and is missing")
    check.summary = f"The officer's signature covers the content and files of {counted(len(held), 'revision')}."


def _require_certified(package: Package, filed: Filed) -> None:
    paths = filed.paths
    if package.sha256(paths.content) != filed.certification.sha256:
        raise Fault(paths.content, "is not what the officer certified")
    if (filed.content.reference, filed.certification.revision) != paths:
        raise Fault(paths.certification, "belongs to another revision")
    if [_certification_in(entry) for entry in _about(package, filed, "submit")] != [filed.certification]:
        raise Fault(paths.certification, "is not the certification that the history records")


def _certification_in(entry: Entry) -> Certification | None:
    try:
        return Certification.model_validate({name: entry.detail.get(name) for name in Certification.model_fields})
    except ValidationError:
        return None


def _about(package: Package, filed: Filed, *actions: str) -> list[Entry]:
    entries = package.entries(filed.chain)
    return [each for each in entries if each.action in actions and each.detail.get("revision") == filed.paths.number]


def _check_uploads(package: Package, files: Iterable[FileRecord], check: Check) -> None:
    for file in files:
        with check.noting_faults():
            if package.sha256(file.path) != file.sha256:
                check.fail(file.path, "is not the file that was uploaded")


def check_decisions(package: Package, check: Check) -> None:
    for filed in package.revisions:
        with check.noting_faults():
            entries = _about(package, filed, *_DECIDING)
            pairs = zip(filed.decisions, entries, strict=False)
            if len(entries) != len(filed.decisions) or not all(_recorded(*pair, filed.content) for pair in pairs):
                check.fail(filed.paths.decisions, "does not hold the decisions that the history records")
    documents = 0
    for listing in package.manifest.submissions:
        with check.noting_faults():
            documents += _check_documents(package, listing.reference, listing.chain, check)
    for path, annex in package.annexes.items():
        with check.noting_faults():
            if all(entry.detail.get("annex") != package.sha256(path) for entry in package.entries(annex.chain)):
                check.fail(path, "is not what the history records")
        _check_uploads(package, annex.files, check)
    decisions = sum(len(filed.decisions) for filed in package.revisions)
    annexes = f", {counted(len(package.annexes), 'annex', 'annexes')}" if package.annexes else ""
    check.summary = f"{counted(decisions, 'decision')}{annexes} and {counted(documents, 'PDF')}, as the history has."


def _recorded(decision: DecisionRecord, entry: Entry, content: Content) -> bool:
    said = [entry.detail.get(name) for name in ("target", "reason", "inadequacies")]
    if said != [decision.outcome, decision.reason, decision.inadequacies]:
        return False
    try:
        approved = _APPROVED.validate_python(entry.detail.get("approved") or {})
    except ValidationError:
        return False
    values = {(value.resource, value.key): value for value in decision.values}
    if len(decision.values) != len(content.resources) * len(content.values):
        return False
    for resource in content.resources:
        if any((resource.id, spec.key) not in values for spec in content.values):
            return False
        calculated = {spec.key: (spec, values[resource.id, spec.key].calculated) for spec in content.values}
        for spec in content.values:
            value, expected = values[resource.id, spec.key], None
            if decision.outcome != "denied":
                expected = approved_figure(spec, calculated, approved.get(resource.id, {}))
            if (value.claimed, value.approved) != (spec.among(resource.claimed), expected):
                return False
    return True


def _check_documents(package: Package, reference: str, chain: str, check: Check) -> int:
    entries = [entry for entry in package.entries(chain) if entry.action == "document"]
    made = {str(entry.detail.get("name")): entry.detail.get("sha256") for entry in entries}
    folder = f"submissions/{reference}/"
    held = [path for path in package.manifest.members if path.startswith(folder) and not path.endswith(".json")]
    for path in held:
        if made.pop(path.rpartition("/")[2], None) != package.sha256(path):
            check.fail(path, "is not a document that the history records")
    for name in made:
        check.fail(name, "is in the history, and is missing")
    return len(held)
