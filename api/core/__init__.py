"""What every operation shares: errors, strict input, paging, idempotency keys and the schema."""
