"""The add-back of each auction of a delivery year, and what it does to the reliability requirement."""

from typing import Annotated

from pydantic import Field

from calculations.findings import InputRefused, error, note, warning
from calculations.methods.market.addback_rules import (
    REPLACEMENT_YEARS,
    AddBack,
    AddBackRule,
    Auction,
    november_addbacks,
    october_addbacks,
    with_replacement,
)
from calculations.requests import Fraction, Inputs, Positive
from calculations.results import Values
from calculations.run import Run
from calculations.years import DeliveryYear

SOURCES: dict[AddBackRule, str] = {
    "october_2015": "PJM add-back proposal, October 2015",
    "november_2015": "PJM add-back proposal, November 2015",
}


class AddBackInputs(Inputs):
    rule: AddBackRule
    auctions: Annotated[list[Auction], Field(min_length=1)]
    """In the order in which they are held, the Base Residual Auction first."""
    historical_ratio: Annotated[Positive, Field(lt=10)] | None = None
    """For November's rule. When absent, it is the parameter of `year`."""
    replacement_ratio: Fraction | None = None
    """For November's rule from 2016/17 to 2018/19. When absent, it is the parameter of `year`."""
    year: DeliveryYear | None = None


def addback(inputs: AddBackInputs, run: Run) -> Values:
    auctions, source = inputs.auctions, SOURCES[inputs.rule]
    if inputs.rule == "october_2015":
        addbacks = october_addbacks(auctions)
    else:
        addbacks = november_addbacks(auctions, _ratio(inputs, run))
    if (replacing := _replacement_ratio(inputs, run)) is not None:
        addbacks = with_replacement(addbacks, auctions, replacing)
    rows = []
    for index, (auction, added) in enumerate(zip(auctions, addbacks, strict=True)):
        name = auction.name or (f"Incremental Auction {index}" if index else "Base Residual Auction")
        _check(name, auction, source, run)
        rows.append(_row(name, auction, auctions[index - 1] if index else None, added, source, run))
    return {"auctions": rows}


def _ratio(inputs: AddBackInputs, run: Run) -> float:
    ratio = inputs.historical_ratio or run.rules("pjm-ee", inputs.year).get("historical_ratio")
    if ratio is None:
        message = "November's rule needs historical_ratio, which caps the add-back of the Base Residual Auction."
        raise InputRefused(error("missing_input", message, rule=SOURCES[inputs.rule], where="historical_ratio"))
    return float(ratio)


def _replacement_ratio(inputs: AddBackInputs, run: Run) -> float | None:
    given, source, where = inputs.replacement_ratio, SOURCES["november_2015"], "replacement_ratio"
    if inputs.rule == "november_2015" and given is not None and inputs.year is None:
        message = "The replacement ratio holds only from 2016/17 to 2018/19, so give the delivery year too."
        raise InputRefused(error("missing_input", message, rule=source, where="year"))
    if inputs.rule != "november_2015" or inputs.year not in REPLACEMENT_YEARS:
        if given is not None:
            message = "The replacement ratio is not used: only November's rule has it, from 2016/17 to 2018/19."
            run.report(note("replacement_ratio_unused", message, rule=source, where=where))
        return None
    ratio: float | None = run.rules("pjm-ee", inputs.year).get(where) if given is None else given
    if ratio is None:
        message = (
            f"In {inputs.year} the Third Incremental Auction also adds back the other resources that efficiency is "
            "expected to replace. That is left out, as no replacement ratio is given."
        )
        run.report(warning("no_replacement_ratio", message, rule=source, where=where))
    return ratio


def _check(name: str, auction: Auction, source: str, run: Run) -> None:
    if auction.cleared_mw is None:
        message = "The auction has not cleared, so the figures that depend on its result are provisional or left empty."
        run.report(note("not_cleared", message, rule=source, where=name))
    elif auction.cleared_mw > auction.approved_mw:
        message = f"{auction.cleared_mw:,.3f} MW cleared, but only {auction.approved_mw:,.3f} MW were approved."
        run.report(warning("cleared_above_approved", message, rule="Manual 18B §1.1", where=name))


def _row(name: str, auction: Auction, before: Auction | None, added: AddBack, source: str, run: Run) -> Values:
    def step(label: str, mw: float | None, formula: str, inputs: Values) -> None:
        run.step(f"{name}: {label}", mw, formula=formula, inputs=inputs, unit="MW", rule=source)

    step("add-back", added.mw, added.formula, added.inputs)
    adjusted = None if added.mw is None else auction.requirement_mw + added.mw
    parts = {"requirement_mw": auction.requirement_mw, "addback_mw": added.mw}
    step("adjusted reliability requirement", adjusted, "requirement + add-back", parts)
    row = {"name": name, "addback_mw": added.mw, "adjusted_requirement_mw": adjusted}
    if before:
        row["buy_mw"] = buy = None if adjusted is None else adjusted - before.requirement_mw
        parts = {"adjusted_requirement_mw": adjusted, "requirement_before_mw": before.requirement_mw}
        step("PJM buys, or sells if negative", buy, "adjusted requirement − the auction before's requirement", parts)
    return row
