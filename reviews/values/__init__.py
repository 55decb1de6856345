"""What a resource is worth now, and why. Whatever shows or prices a value reads it from `selectors.ValuesInForce`."""
