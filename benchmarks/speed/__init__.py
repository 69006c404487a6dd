"""Speed and memory, beside PARI, GAP, FLINT, SymPy and Hypothesis: `python -m benchmarks.speed`."""
