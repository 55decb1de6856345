"""Monthly performance: its reports, their checks and acceptance, and the system load behind them."""
