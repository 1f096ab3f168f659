"""Problems that become the coloring of another graph's vertices: edges, and distance 2."""
