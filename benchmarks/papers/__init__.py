"""Scripts that repeat the tables of the five papers: `python -m benchmarks.papers.NAME`."""
