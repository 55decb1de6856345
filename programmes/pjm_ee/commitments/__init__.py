"""What cleared in each auction, and what FRR Capacity Plans commit."""
