"""The distribution company confirms each customer's account, peak loads and loss factor (Schedule 6 §J)."""
