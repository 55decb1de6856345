"""PJM energy efficiency: Manual 18B and Schedule 6 §L."""
