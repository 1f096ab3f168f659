"""The colony of Hertz and Zufferey."""
