"""PJM demand resources in the demo."""

from mvportal.demo.loading import Demo, Scenario
from programmes.pjm_dr.demo import scenario

DEMO = Demo([Scenario(40, "PJM demand resources", scenario.demand_resources)], scenario.EXAMPLES)
