"""Non-wires solutions in the demo."""

from mvportal.demo.loading import Demo, Scenario
from programmes.coned_nws.demo import summer

DEMO = Demo([Scenario(50, "Con Edison non-wires", summer.summer)], summer.EXAMPLES)
