from calculations.requests import Fraction, Inputs, NonNegative, Programme
from calculations.results import Values
from calculations.run import Run
from calculations.valuation import ValuationInputs
from calculations.years import DeliveryYear


class LampInputs(Inputs):
    programme: Programme
    year: DeliveryYear
    lamps: NonNegative
    watts_saved: NonNegative
    outage_rate: Fraction = 0


def saving(inputs: LampInputs, run: Run) -> Values:
    lit = run.rules(inputs.programme, inputs.year)["share_lit"]
    kw = inputs.lamps * inputs.watts_saved / 1000 * lit * (1 - inputs.outage_rate)
    run.step("Saving", kw, formula="lamps × saving × share lit × (1 − outage rate)", unit="kW", rule="Rules §2")
    return {"saved_kw": kw}


def value(inputs: ValuationInputs, run: Run) -> Values:
    return {"saved_kw": sum(part["saved_kw"] for part in inputs.parts)}
