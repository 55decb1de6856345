"""Weather indices, and stating a weather-sensitive reduction at a zonal standard (Manual 18B §10.2, Appendix A)."""
