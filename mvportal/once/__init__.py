"""Sending any form twice does it once. No view or template has to ask for it."""
