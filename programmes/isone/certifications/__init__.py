"""The Annual Certification (M-MVDR §14)."""
