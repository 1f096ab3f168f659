"""Kernels that build a coloring from nothing."""
