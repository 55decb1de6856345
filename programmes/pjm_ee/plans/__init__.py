"""Initial and Updated M&V Plans: Manual 18B §1.2 to §1.5, §2 and §3."""
