"""What only one programme has. Its submissions go through the shared operations."""
