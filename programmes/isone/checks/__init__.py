"""The checks that the rulebook names. Each passes over an answer that is not given yet, which is reported elsewhere."""

from programmes.isone.checks import certification, methods, monthly, plan, references, sampling  # noqa: F401
