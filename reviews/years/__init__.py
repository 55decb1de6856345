"""A whole year for an auditor: the standing grant, the evidence, a sample, the decisions and the bundle."""
