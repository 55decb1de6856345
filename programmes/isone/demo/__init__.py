"""ISO New England in the demo."""

from mvportal.demo.loading import Demo, Scenario
from programmes.isone.demo import scenario

DEMO = Demo([Scenario(30, "ISO New England", scenario.new_england)], scenario.EXAMPLES)
