"""Makes the time of day advance in ticks under Wine, as it does on Windows.

Dask sets its own clock by waiting for five equal readings, and Wine's differ nearly every time.
"""

import time

time.time = lambda: time.time_ns() // 1_000_000 / 1000
