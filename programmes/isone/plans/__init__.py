"""M&V plans: what is checked in one, and what an approved one settles (M-MVDR §2 to §15)."""
