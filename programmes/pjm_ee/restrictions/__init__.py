"""Retail authorities' restrictions: Schedule 6 §L.8 and §L.9."""
