"""How much is at stake in each revision that waits for a decision, by which the queue is ranked."""
