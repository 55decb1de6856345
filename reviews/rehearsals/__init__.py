"""For a provider whose operator does not use the portal: its own deadlines, and the bundle that it sends."""
