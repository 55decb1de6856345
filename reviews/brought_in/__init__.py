"""Resources that were approved before the portal, or outside it, and that the operator loads from a table."""
