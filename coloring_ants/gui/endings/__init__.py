"""How a run ends, on a card, and how a comparison does, on a verdict."""
