"""The second phase of a run, which works on its goal once the number of colors is settled."""
