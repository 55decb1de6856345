"""Planning, drawing and expanding a sample (Manual 18B §9, M-MVDR §7)."""
