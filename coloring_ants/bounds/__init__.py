"""Lower bounds on the number of colors, and other proofs that no coloring exists."""
