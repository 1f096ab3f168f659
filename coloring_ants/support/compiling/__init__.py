"""What gets kernels ready: their cache, the processes that compile them, and an interpreter."""
