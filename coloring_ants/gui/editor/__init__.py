"""The editor, in which a graph is drawn and colored by hand."""
