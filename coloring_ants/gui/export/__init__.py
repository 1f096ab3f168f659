"""Pictures, films, pages and tables of a run."""
