"""What the programs' demo scenarios are played with: made-up data, and a provider's steps through the real services."""
