"""What each resource owns against what it has committed: Manual 18B §1.1 and §5.1.3."""
