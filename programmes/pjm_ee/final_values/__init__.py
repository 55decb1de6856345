"""The values that a resource is held to in a delivery year: from its report, from zeroing, or from an audit."""
