"""How organizations and people come in, and how people leave."""
