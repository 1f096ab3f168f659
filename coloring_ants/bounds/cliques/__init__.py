"""The kernels that look for a largest clique or independent set."""
