"""ISO New England in the demo."""

from mvportal.demo.loading import Demo, Scenario
from programmes.isone.demo import mid_life, options, scenario, utility

DEMO = Demo(
    [
        Scenario(30, "ISO New England", scenario.new_england),
        Scenario(66, "A resource brought in", mid_life.mid_life),
        Scenario(90, "New England under Options B, C and D", options.measured_options),
        Scenario(92, "A utility with a 50,000-row tracker", utility.utility),
    ],
    scenario.EXAMPLES | mid_life.EXAMPLES | utility.EXAMPLES,
)
