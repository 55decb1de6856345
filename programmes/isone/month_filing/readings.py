"""Giving each prepared report its own meters out of one file. The file stays whole, and the report names its meters."""

from collections import Counter
from decimal import Decimal
from typing import NamedTuple

from calculations.engine import calculate
from calculations.findings import Finding, errors_among, warning
from calculations.records.revision import FileRecord
from calculations.results import Values
from calculations.wording import counted, listed
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from programmes.isone.models import Asset, Preparation
from programmes.isone.month_filing.owing import OwedMonth
from programmes.isone.plans.resource_types import is_efficiency
from submissions.calculating.inputs import source_path
from submissions.calculating.workspace import workspace
from submissions.drafts.analyses import add_analysis, current_analysis
from submissions.drafts.editing import answer, editing
from submissions.models import Analysis, Resource, Submission

_OF_THE_MONTH = {"meter", "reporting", "baseline", "parasitic_load", "facility_load"}
"""The inputs that the two files can fill."""
_BESIDE_OUTPUT = {"parasitic_load": "parasitic_meter", "facility_load": "facility_meter"}


class Chosen(NamedTuple):
    """Some meters of one of the two files."""

    file: str
    meters: list[str]


class Readings:
    def __init__(self, asked: Preparation, owed: OwedMonth) -> None:
        self._files, self._options = asked.files, asked.options
        self.findings: list[Finding] = []
        self._meters = {key: self._meters_in(file) for key, file in self._files.items()}
        self._assets = {
            resource: [each for each in resource.isone_assets.all() if each.serves_in(owed.month)]
            for resource in owed.reports
        }
        serving = [asset for assets in self._assets.values() for asset in assets]
        self._uses = Counter(each.meter for each in serving)
        named = {getattr(each, name) for each in serving for name in ("meter", *_BESIDE_OUTPUT.values())}
        if strangers := [f"“{each}”" for each in self._meters.get("readings", []) if each and each not in named]:
            message = (
                f"No asset in service names {counted(len(strangers), 'meter')}, so no report has: {listed(strangers)}."
            )
            self.findings.append(warning("meters_unplaced", message, where=self._files["readings"].name))

    def _meters_in(self, file: FileRecord) -> list[str]:
        """Each report's own calculation will say what it finds in its meters, so here only a refusal counts."""
        with workspace([file]) as folder:
            request = {"method": "read.meter", "meter": {**self._options, "path": source_path(file)}}
            result = calculate(request, folder, root=folder.parent)
        self.findings += errors_among(result.findings)
        return list(dict.fromkeys(each["id"] for each in result.values.get("series", [])))

    def give(self, draft: Submission, resource: Resource, user: User) -> None:
        metered = [each for each in draft.analyses.all() if each.offer.counts and "low_kw" in _inputs(each)]
        if not metered and is_efficiency(resource):
            return
        if not self._files:
            if not any(each.attachments.filter(slot__in=_OF_THE_MONTH).exists() for each in metered):
                raise Refusal(
                    "It needs the month's readings. Prepare again with them, or open the draft and upload them."
                )
            return
        if errors_among(self.findings):
            raise Refusal("It was given no readings, because the file could not be read.")
        if len(metered) > 1 or any("measured" in _inputs(each) for each in metered):
            raise Refusal("It has a simulation or several metered calculations. Open the draft to upload their files.")
        offer = f"month_{resource.details['measure_type']}"
        analysis = metered[0] if metered else add_analysis(draft, offer, draft.claims.get(resource=resource), by=user)
        assets = self._metered_assets(resource)
        slots = self._slots(analysis, assets)
        self._attach(analysis, slots, assets, user)

    def _metered_assets(self, resource: Resource) -> list[Asset]:
        """One whose meter the file lacks is left to the report's own check, unless all are."""
        named = [each for each in self._assets[resource] if each.meter]
        if not named:
            raise Refusal("None of its assets names a meter, so its readings cannot be told from the others.")
        if shared := [f"“{each.meter}”" for each in named if self._uses[each.meter] > 1]:
            raise Refusal(f"More than one asset names the meter {listed(shared)}, which would then count twice.")
        if found := [each for each in named if each.meter in self._meters["readings"]]:
            return found
        raise Refusal(f"The readings have none of its meters: {listed([f'“{each.meter}”' for each in named])}.")

    def _slots(self, analysis: Analysis, assets: list[Asset]) -> dict[str, Chosen]:
        """By the calculation's input. Taking a load for a reduction, or gross output for net, would overclaim."""
        inputs, before, meters = _inputs(analysis), _filled_before(analysis), [each.meter for each in assets]
        if "reporting" not in inputs or ("meter" in before and "baselines" not in self._files):
            slots = {"meter": Chosen("readings", meters)}
        elif "baseline" in inputs and "baselines" not in self._files:
            raise Refusal("It needs its baselines beside the readings. Prepare again with both files.")
        else:
            slots = {"reporting": Chosen("readings", meters)}
            slots |= {"baseline": Chosen("baselines", meters)} if "baseline" in inputs else {}
        for slot, field in _BESIDE_OUTPUT.items():
            if slot in inputs and (names := sorted({getattr(each, field) for each in assets} - {""})):
                slots[slot] = Chosen("readings", names)
            elif slot in before:
                label = slot.replace("_", " ")
                raise Refusal(f"Its last report had a {label}, and none of its assets names the meter of that.")
        for file, names in slots.values():
            if absent := [f"“{name}”" for name in names if name not in self._meters[file]]:
                raise Refusal(f"{self._files[file].name} has no meter {listed(absent, joiner='or')}.")
        return slots

    def _attach(self, analysis: Analysis, slots: dict[str, Chosen], assets: list[Asset], user: User) -> None:
        with editing(analysis.submission, user) as draft:
            current = current_analysis(draft, analysis)
            current.attachments.filter(slot__in=_OF_THE_MONTH).delete()
            for slot, chosen in slots.items():
                file, options = self._files[chosen.file], self._options | {"meters": chosen.meters}
                details = {"name": file.name, "options": options, "uploaded_by": user}
                current.attachments.create(submission=draft, slot=slot, file_id=file.sha256, **details)
            for key in dict.fromkeys(chosen.file for chosen in slots.values()):
                record(draft.chain, "upload", "File uploaded", by=user, sha256=self._files[key].sha256)
            answer(current, current.offer.inputs, _limits(current.answers, assets), by=user, version=current.version)


def _inputs(analysis: Analysis) -> set[str]:
    return {question.key for question in analysis.offer.inputs}


def _filled_before(analysis: Analysis) -> set[str]:
    """The inputs that the same calculation had in the report that the draft goes on from."""
    last, resource = analysis.submission.based_on, analysis.claim.resource_id if analysis.claim else None
    same = (each for each in (last.content.calculations if last else []) if each.offer == analysis.offer_key)
    return {name for each in same if each.resource == resource for name in each.request or {}} & _OF_THE_MONTH


def _limits(before: Values, assets: list[Asset]) -> Values:
    """An asset's own limits stand before those of the last report. Where it has only one, the other stays."""
    earlier = {row["meter"]: row for row in before.get("meter_limits") or []}
    rows = []
    for asset in assets:
        own = {name: getattr(asset, name) for name in ("low_kw", "high_kw") if getattr(asset, name) is not None}
        shared = {name: before.get(name) for name in ("low_kw", "high_kw")}
        rows.append({"meter": asset.meter} | shared | earlier.get(asset.meter, {}) | own)
    known = [row for row in rows if row["low_kw"] is not None and row["high_kw"] is not None]
    if len(known) < len(rows):
        return {"meter_limits": known}
    lowest, highest = min(Decimal(row["low_kw"]) for row in rows), max(Decimal(row["high_kw"]) for row in rows)
    differing = [row for row in rows if (Decimal(row["low_kw"]), Decimal(row["high_kw"])) != (lowest, highest)]
    return {"low_kw": lowest, "high_kw": highest, "meter_limits": differing}
