"""Kernels that improve a coloring, other than TabuCol."""
