import os

# The tests run in several processes already; threads inside each would only compete.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
