"""How organisations and people come in, and how people leave."""
