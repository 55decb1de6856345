"""Post-Installation M&V Reports: Manual 18B §4 and §4a."""
