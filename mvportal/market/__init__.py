"""The operator's own dates and values: auctions, and changes to the rulebooks' parameters."""
