"""Filing a month for all of a provider's resources at once, from its register and from one file of readings."""
