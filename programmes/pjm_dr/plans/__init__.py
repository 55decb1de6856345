"""The Sell Offer Plan: its threshold, its checks, and the sites that several providers claim (Schedule 6 §A-1)."""
